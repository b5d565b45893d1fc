#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

enum class FontFormat {
    truetype,
    cff,    ///< OpenType with CFF outlines.
    woff2,  ///< With the source font's kind of outline, or else TrueType's.
};

/// The four that programs link as one family.
enum class FontStyle { regular, bold, italic, bold_italic };

struct WriteFontOptions {
    FontFormat format = FontFormat::truetype;

    /// The font whose glyphs the document replaces. Without one, a font is built from the document alone, with the
    /// pair kerning of the document's own `source` if it has none itself.
    /// A variable font that was opened with variations is written as that instance. One that was not stays variable,
    /// and needs a document with its axes.
    std::optional<Font> source;

    /// The most that conversion and rounding together may move an outline, in the document's units.
    /// By default a thousandth of the em.
    std::optional<double> curve_tolerance;

    /// Renames the font. One that has no source is otherwise "Untitled".
    std::string family_name;

    /// Of a font that has no source. One that has keeps its own.
    FontStyle style = FontStyle::regular;

    /// The source's accented letters follow the glyphs that they hold copies of, as `link_accents` finds them.
    bool link_accents = false;

    /// Takes the hints from the glyphs that stay too. Hinted and unhinted letters side by side differ in height.
    bool drop_hints = false;
};

/// How much a font file holds.
struct StoredSize {
    std::size_t stored_points = 0;  ///< Neither implied points nor the copies in composites count.
    std::size_t bytes = 0;
};

/// What became of a document in a font. Lengths are in the units of that font.
struct FontReport {
    double units_per_em = 0;
    double curve_tolerance = 0;

    std::size_t glyphs = 0;
    std::size_t replaced = 0;        ///< Written from the document.
    std::size_t converted = 0;       ///< Of the source font, in another kind of curve or at one instance.
    std::size_t followed = 0;        ///< Composites that changed with their parts.
    std::size_t control_points = 0;  ///< In the outlines that were written anew.

    /// The largest `error_bound` of the document's glyphs.
    double error_bound = 0;

    /// A proved bound on the distance between the splines and the font, as FreeType reads it back.
    double curve_error_bound = 0;
    std::string worst_glyph;  ///< The one that has `curve_error_bound`.

    /// The same for the whole way: from the source font for glyphs that were fitted to it, else from the document.
    /// For a fit whose source is not at hand, it is the sum of the two bounds.
    double total_error_bound = 0;

    std::vector<std::string> dropped;   ///< Each table or kind of data that the source has and this font lacks.
    std::vector<std::string> warnings;  ///< Whatever else is not as the document or its source had it.

    StoredSize size;
    std::optional<StoredSize> source_size;

    std::vector<std::string> added;  ///< The glyphs that the source lacks. They are among `replaced`.

    /// False where the grid of whole units is too coarse for the tolerance.
    [[nodiscard]] bool meets_tolerance() const { return curve_error_bound <= curve_tolerance; }
};

/// What it has in common with every reader's and writer's report.
[[nodiscard]] Report to_report(const FontReport& font);

struct WrittenFont {
    std::string bytes;
    FontReport report;
};

/// The document as a font file: with axes, a variable one with TrueType outlines, whose bounds hold at every location.
/// The same input gives the same bytes. Throws Error, naming the glyph, for a centre line, for a coordinate or a count
/// that the format cannot hold, and for a glyph that the source font lacks, unless that is the document's own.
[[nodiscard]] WrittenFont write_font(Document document, const WriteFontOptions& options = {},
                                     const Execution& execution = {});

}  // namespace glyphspline
