#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "glyphspline/color_glyph.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// What text is set in: outlines and advances by glyph id, with the rules that shape characters into them.
/// Copies share their data, and any number of threads may use them at once.
class Typeface {
public:
    explicit Typeface(Font font);

    /// The document's outlines and advances stand in for those of the font's glyphs of the same character or name. Ids
    /// are the font's, then come the glyphs that it lacks. Without a font, the document's code points and kerning shape
    /// the text, and a glyph's id is its index. A document with no units per em takes the font's, or else 1000.
    explicit Typeface(Document document, std::optional<Font> font = std::nullopt);

    /// The same for a document that was read with this report.
    Typeface(Document document, std::optional<Font> font, Report report);

    /// A font file, an installed font by name, or any file that `load_document` reads. A document is shaped by its
    /// source font, if that can be found and has not changed.
    [[nodiscard]] static Typeface open(const std::string& name, const FontOptions& options = {});
    [[nodiscard]] static Typeface from_memory(std::string bytes, const FontOptions& options = {});

    /// What was ignored or not followed in opening it.
    [[nodiscard]] const Report& report() const;

    /// What the outlines of these glyphs leave out: colour.
    [[nodiscard]] Report color_report(std::span<const std::uint32_t> ids) const;

    /// The font that shapes its text, if one does.
    [[nodiscard]] const std::optional<Font>& font() const;

    /// All that a document of these glyphs holds beside them.
    [[nodiscard]] Document header() const;

    /// Its names and style: the document's, or else the font's.
    [[nodiscard]] DocumentInfo info() const;

    /// Its family and style, such as "DejaVu Sans Bold".
    [[nodiscard]] std::string name() const;

    [[nodiscard]] double units_per_em() const;
    [[nodiscard]] const VerticalMetrics& metrics() const;
    [[nodiscard]] std::uint32_t glyph_count() const;

    [[nodiscard]] std::optional<std::uint32_t> find_character(char32_t character) const;
    [[nodiscard]] std::optional<std::uint32_t> find_name(std::string_view name) const;

    /// The glyph that stands for a character which has none.
    [[nodiscard]] std::uint32_t missing_glyph() const;

    /// It always has an advance. Throws Error unless `id` is below `glyph_count`.
    [[nodiscard]] Glyph glyph(std::uint32_t id) const;

    /// Empty for a glyph whose outline is all there is to draw. Layers are glyphs of this typeface, so a document's
    /// outlines stand in for them too.
    [[nodiscard]] ColorGlyph color_glyph(std::uint32_t id) const;

    /// Whether the outline is the document's rather than the font's.
    [[nodiscard]] bool is_from_document(std::uint32_t id) const;

    class Data;  ///< Private to the library.
    [[nodiscard]] const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

}  // namespace glyphspline
