#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/typeface.hpp"

namespace glyphspline {

/// Some 800 pages of A4, which are laid out in under a gigabyte.
inline constexpr std::size_t max_text_bytes = std::size_t{4} << 20;

enum class Direction { automatic, left_to_right, right_to_left, top_to_bottom };

struct ShapeOptions {
    Direction direction = Direction::automatic;
    std::string language;  ///< A BCP 47 tag, such as "tr". The locale is never asked.
    std::string features;  ///< As hb-shape takes them: "smcp,-liga,salt=2,kern[3:5]". Ranges count characters.
};

/// Lengths are in font units, y up.
struct ShapedGlyph {
    std::uint32_t id = 0;
    std::size_t cluster = 0;  ///< The first byte of the characters that it helps to show.
    Point advance;
    Point offset;  ///< Of its origin from the pen.
};

/// The glyphs of one line of UTF-8, from left to right or top to bottom, all upright. Text of several scripts or
/// directions is shaped run by run, and the options' direction is then the paragraph's. Throws Error for text that is
/// not UTF-8, is too long or has over 255 marks in a row, and for a bad feature.
[[nodiscard]] std::vector<ShapedGlyph> shape(const Typeface& typeface, std::string_view text,
                                             const ShapeOptions& options = {});

/// `start` and `end` follow each paragraph's direction. `justify` widens the spaces of all its lines but the last.
enum class Alignment { start, end, left, center, right, justify };

/// Where a cluster that the first typeface lacks is looked for.
struct Fallback {
    std::vector<Typeface> typefaces;  ///< In this order.

    /// Then the installed fonts, as Fontconfig orders them for the language and the first typeface's style.
    bool system = false;
    std::string family;  ///< That they should be like, such as "serif". By default the first typeface's.
    bool color = true;   ///< Whether colour fonts are among them. Their emoji have no outlines to cut or plot.

    /// Adds whatever `Typeface::open` takes, or "system". A generic family such as "serif" is the system's fonts of
    /// that kind. Throws Error for a name that follows either of those two.
    void add(const std::string& name);
};

struct LayoutOptions {
    ShapeOptions shaping;         ///< Its direction is that of the paragraphs; words keep their own within it.
    std::optional<double> width;  ///< The longest line, in font units. Without it, lines end where paragraphs do.
    Alignment alignment = Alignment::start;
    double line_space = 0;  ///< Font units to add to the typeface's own distance between lines.
    Fallback fallback;
};

/// Text with a place for every glyph, in the first typeface's units. The first baseline is y = 0.
struct Layout {
    struct Glyph {
        std::uint32_t id = 0;
        std::size_t cluster = 0;  ///< A byte of `text`.
        Point origin;
        Point pen;  ///< On the baseline, before it advances.
        Point advance;
    };
    /// Bytes of one script, direction and typeface.
    struct Run {
        std::size_t begin = 0;
        std::size_t end = 0;
        bool right_to_left = false;
        std::vector<Glyph> glyphs;  ///< From left to right.
        std::size_t typeface = 0;   ///< Which of `typefaces` the glyphs' ids belong to.
        bool sideways = false;      ///< In a column, its glyphs are turned clockwise about their origins.
    };
    struct Line {
        std::size_t begin = 0;
        std::size_t end = 0;
        Point origin;  ///< Its left or upper end.
        double length = 0;
        std::vector<Run> runs;  ///< From left to right.
        Box extent;             ///< The room that it takes, at the full width.
    };

    std::string text;
    double units_per_em = 0;
    bool vertical = false;  ///< Then lines are columns, from right to left; in Mongolian, from left to right.
    std::vector<Line> lines;
    Box extent;              ///< The room that the lines take, inked or not.
    std::u32string missing;  ///< The characters that have no glyph, each once, in ascending order.
    Report color_report;     ///< What the glyphs' outlines leave out: colour.

    std::vector<Typeface> typefaces;  ///< The first, and then each fallback that is used.
    Report fallback_report;           ///< A note for each of those fallbacks, and what was amiss in opening any.

    /// From the units of the run's typeface to the layout's, about a glyph's origin.
    [[nodiscard]] Affine glyph_transform(const Run& run) const;
};

/// Sets paragraphs by Unicode's rules for mixed directions and for breaking lines. Throws Error as `shape` does, for
/// a width that is not positive, and for a paragraph of mixed directions that opens over 2,000 brackets or nests over
/// 60 direction controls.
[[nodiscard]] Layout lay_out(const Typeface& typeface, std::string text, const LayoutOptions& options = {});

/// The outlines of the text, each in its place, as one glyph named "text"; a lone glyph stays itself.
/// Throws Error past five million control points.
[[nodiscard]] Glyph to_glyph(const Typeface& typeface, const Layout& layout);

}  // namespace glyphspline
