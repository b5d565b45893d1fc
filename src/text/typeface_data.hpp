#pragma once

#include <map>
#include <unordered_map>

#include "font/data.hpp"
#include "glyphspline/typeface.hpp"

namespace glyphspline {

class Typeface::Data {
public:
    explicit Data(Font font);
    Data(Document document, std::optional<Font> font, Report report);

    /// Immutable, with the document's characters, advances and kerning in place of the font's.
    [[nodiscard]] hb_font_t* harfbuzz() const { return harfbuzz_.get(); }

    /// The font units in one of HarfBuzz's.
    [[nodiscard]] double harfbuzz_unit() const { return harfbuzz_unit_; }

    [[nodiscard]] bool has_document() const { return header_.has_value(); }

private:
    friend class Typeface;

    void adopt(std::vector<Glyph> glyphs, const std::optional<Source>& source);
    std::uint32_t add(Glyph glyph, std::optional<std::uint32_t> id = std::nullopt);
    void add_blanks();
    void add_kerning(std::span<const KerningPair> pairs);
    void create_harfbuzz_font();
    [[nodiscard]] hb_position_t to_harfbuzz(double length) const;

    /// The document's units in one of the font's.
    [[nodiscard]] double font_unit() const { return units_per_em_ / font_->info().units_per_em; }

    std::optional<Font> font_;
    Report report_;
    std::optional<Document> header_;  ///< The document, without its glyphs.
    double units_per_em_;
    VerticalMetrics metrics_;
    std::uint32_t glyph_count_;
    std::uint32_t missing_glyph_ = 0;

    std::unordered_map<std::uint32_t, Glyph> glyphs_;
    std::unordered_map<char32_t, std::uint32_t> characters_;
    std::map<std::string, std::uint32_t, std::less<>> names_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, double> kerning_;

    double harfbuzz_unit_ = 1;
    Owned<hb_font_t, hb_font_destroy> harfbuzz_;
};

}  // namespace glyphspline
