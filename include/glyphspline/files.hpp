#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"
#include "glyphspline/write_font.hpp"

// Documents from and to files. Every call throws Error with the file, the line or glyph, and the cause.

namespace glyphspline {

/// The outlines in any file that the program reads, or in the installed font of that name. The content decides the
/// format. Of a font, every glyph is imported exactly; a point list is the control polygon of a clamped cubic.
/// A folder of drawings gives a glyph for each, placed in the em.
/// `report` is told what was ignored.
[[nodiscard]] Document load_document(const std::string& name, Report& report, const FontOptions& options = {});
[[nodiscard]] Document load_document(const std::string& name);

/// Each format takes the options that it has a use for.
struct SaveOptions {
    /// json, svg, dxf, ufo, designspace, bspline, nurbs, ttf, otf or woff2. By default the path's extension.
    std::string format;

    /// In font units: the most that a format which cannot hold every spline may move the outline. By default a
    /// thousandth of the em in a font or a UFO, and a tenth of that in a drawing.
    std::optional<double> curve_tolerance;

    /// Of a drawing: the size of the em in millimetres. By default it keeps the size that it had.
    std::optional<double> font_size;
    bool in_pixels = false;  ///< Whether an SVG's `font_size` is in pixels instead.
    bool flatten = false;    ///< Whether a drawing's curves become polylines.

    /// The font whose glyphs the document replaces, in place of the document's own source.
    std::optional<Font> source;
    bool no_source = false;  ///< Builds a font of the document's glyphs alone.

    std::string family_name;         ///< Renames a font, a UFO or a document.
    std::optional<FontStyle> style;  ///< Its place among the four styles that programs link.

    /// The glyphs' names are only suggestions. In a UFO, one that another character has is not taken from it.
    bool provisional_names = false;

    Execution execution;

    /// Such as "SemiBold Italic". Whichever of this, `style` and `weight_class` is not given follows from the others.
    std::string style_name;
    std::optional<int> weight_class;

    /// In a font, the source's accented letters follow the glyphs that they hold copies of: see `link_accents`.
    bool link_accents = false;

    bool drop_hints = false;  ///< From the source font's glyphs that stay, too.
};

/// A failure leaves the old file whole. A UFO that is there is updated. `report` is told what the format could not
/// hold.
void save_document(const Document& document, const std::string& path, Report& report, const SaveOptions& options = {});
void save_document(const Document& document, const std::string& path);

/// Saves the glyphs `ids` as `save_document` would, but reads and changes them a thousand at a time, so that a large
/// font need not be held whole. Any `change` gets a document of just the em and those glyphs. An operation
/// decomposes the composites whose bases are not among them; with `link_accents` they all come at once.
void save_font(const Font& font, std::span<const std::uint32_t> ids, const std::string& path, Report& report,
               SaveOptions options = {}, const std::function<Document(Document)>& change = {});

/// Keeps other threads and programs from writing `path` through this library: they wait until it is destroyed or its
/// process ends. Hold one from loading a file to saving it, and no other's change is lost. Its own thread may save,
/// and lock again.
class WriteLock {
public:
    /// Waits its turn, and calls `while_waiting` many times a second meanwhile. That may throw to give up.
    explicit WriteLock(const std::string& path, const std::function<void()>& while_waiting = {});
    ~WriteLock();

private:
    struct Claim;
    std::unique_ptr<Claim> claim_;
};

/// The text of a .json document, and the way back.
[[nodiscard]] std::string format_document(const Document& document);
[[nodiscard]] Document parse_document(std::string_view text);

}  // namespace glyphspline
