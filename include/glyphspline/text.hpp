#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/typeface.hpp"

namespace glyphspline {

/// Five hundred pages, which are laid out in a few hundred megabytes whatever they hold.
inline constexpr std::size_t max_text_bytes = std::size_t{1} << 20;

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

/// The glyphs of one run, which is UTF-8 in a single script and direction, from left to right or top to bottom.
/// Throws Error for text that is not UTF-8, is too long or has over 255 marks in a row, and for a bad feature.
[[nodiscard]] std::vector<ShapedGlyph> shape(const Typeface& typeface, std::string_view text,
                                             const ShapeOptions& options = {});

/// `start` and `end` follow each paragraph's direction. `justify` widens the spaces of all its lines but the last.
enum class Alignment { start, end, left, center, right, justify };

struct LayoutOptions {
    ShapeOptions shaping;         ///< Its direction is that of the paragraphs; words keep their own within it.
    std::optional<double> width;  ///< The longest line, in font units. Without it, lines end where paragraphs do.
    Alignment alignment = Alignment::start;
    double line_space = 0;  ///< Font units to add to the typeface's own distance between lines.
};

/// Text with a place for every glyph, in font units. The first baseline is y = 0.
struct Layout {
    struct Glyph {
        std::uint32_t id = 0;
        std::size_t cluster = 0;  ///< A byte of `text`.
        Point origin;
        Point pen;  ///< On the baseline, before it advances.
        Point advance;
    };
    /// Bytes of one script and direction.
    struct Run {
        std::size_t begin = 0;
        std::size_t end = 0;
        bool right_to_left = false;
        std::vector<Glyph> glyphs;  ///< From left to right.
    };
    struct Line {
        std::size_t begin = 0;
        std::size_t end = 0;
        Point origin;  ///< Its left or upper end.
        double length = 0;
        std::vector<Run> runs;  ///< From left to right.
    };

    std::string text;
    double units_per_em = 0;
    bool vertical = false;  ///< Then lines are columns, which follow each other to the left.
    std::vector<Line> lines;
    Box extent;              ///< The room that the lines take, inked or not.
    std::u32string missing;  ///< The characters that have no glyph, each once, in ascending order.
    Report report;           ///< What the glyphs' outlines leave out: colour.
};

/// Sets paragraphs by Unicode's rules for mixed directions and for breaking lines. Throws Error as `shape` does, for
/// a width that is not positive, and for a paragraph of mixed directions that opens over 2,000 brackets or nests over
/// 60 direction controls.
[[nodiscard]] Layout lay_out(const Typeface& typeface, std::string text, const LayoutOptions& options = {});

/// The outlines of the text, each in its place, as one glyph named "text"; a lone glyph stays itself.
/// Throws Error past five million control points.
[[nodiscard]] Glyph to_glyph(const Typeface& typeface, const Layout& layout);

}  // namespace glyphspline
