// Lines are filled one after another. The paragraph, shaped whole, tells how much should fit. The line is then shaped
// again by itself, since kerning, ligatures and joins end at a break, and is cut shorter if that has made it too long.

#include "text/lines.hpp"

#include <algorithm>

namespace glyphspline {
namespace {

constexpr char32_t soft_hyphen = 0xAD;
constexpr double spaces_in_a_tab = 4;

bool is_blank(char32_t character) {
    return std::u32string_view(U" \t\u3000").find(character) != std::u32string_view::npos;
}

class LineMaker {
public:
    LineMaker(Shaper& shaper, std::u32string_view text, Range paragraph, const ShapeOptions& options)
        : shaper_(shaper),
          text_(text),
          paragraph_(text, paragraph, options),
          vertical_(options.direction == Direction::top_to_bottom) {}

    void append_lines(std::optional<double> width, std::vector<ShapedLine>& lines) {
        const Range all = paragraph_.range();
        ShapedLine whole = shape(all);
        if (!width || all.size() == 0) return lines.push_back(std::move(whole));
        measure_clusters(whole);
        for (std::size_t begin = all.begin; begin < all.end;) {
            std::size_t end = end_of_line(begin, farthest_end(begin, *width));
            ShapedLine line = shape_trimmed({begin, end});
            while (line.length > *width && line.range.size() > 1) {
                const std::size_t earlier = end_of_line(begin, line.range.end - 1);
                if (earlier >= line.range.end) break;
                end = earlier;
                line = shape_trimmed({begin, end});
            }
            lines.push_back(std::move(line));
            begin = end;
        }
    }

private:
    ShapedLine shape(Range range) {
        std::u32string characters(text_.substr(range.begin, range.size()));
        std::ranges::replace(characters, U'\t', U' ');
        if (range.end < paragraph_.range().end && characters.ends_with(soft_hyphen)) characters.back() = U'-';

        ShapedLine line{.range = range, .right_to_left = paragraph_.is_right_to_left(), .ends_paragraph = true};
        for (const Item& item : paragraph_.items(range)) {
            const hb_direction_t across = item.level % 2 == 0 ? HB_DIRECTION_LTR : HB_DIRECTION_RTL;
            line.runs.push_back({item, shaper_.shape(characters, range.begin, item.range, item.script,
                                                     vertical_ ? HB_DIRECTION_TTB : across)});
            for (ShapedGlyph& glyph : line.runs.back().glyphs) {
                if (text_[glyph.cluster] == U'\t') glyph.advance = spaces_in_a_tab * glyph.advance;
                line.length += length_of(glyph);
            }
        }
        return line;
    }

    /// Blanks at the end of a line take no room.
    ShapedLine shape_trimmed(Range range) {
        const bool ends_paragraph = range.end == paragraph_.range().end;
        while (range.size() > 0 && is_blank(text_[range.end - 1])) --range.end;
        ShapedLine line = shape(range);
        line.ends_paragraph = ends_paragraph;
        return line;
    }

    static double length_of(const ShapedGlyph& glyph) { return glyph.advance.x - glyph.advance.y; }

    void measure_clusters(const ShapedLine& whole) {
        cluster_lengths_.assign(whole.range.size(), std::nullopt);
        for (const ShapedRun& run : whole.runs) {
            for (const ShapedGlyph& glyph : run.glyphs) {
                std::optional<double>& length = cluster_lengths_[glyph.cluster - whole.range.begin];
                length = length.value_or(0) + length_of(glyph);
            }
        }
    }

    [[nodiscard]] std::optional<double> cluster_length(std::size_t index) const {
        return cluster_lengths_[index - paragraph_.range().begin];
    }

    /// The first character from `begin` on that does not fit.
    [[nodiscard]] std::size_t farthest_end(std::size_t begin, double width) const {
        std::size_t end = begin;
        for (double length = 0; end < paragraph_.range().end; ++end) {
            length += cluster_length(end).value_or(0);
            if (length > width && !is_blank(text_[end])) break;
        }
        return end;
    }

    /// The last break up to `limit`. A word longer than the line is cut between clusters, after one at least.
    [[nodiscard]] std::size_t end_of_line(std::size_t begin, std::size_t limit) const {
        const std::size_t last = paragraph_.range().end;
        if (limit == last) return limit;
        for (std::size_t end = limit; end > begin; --end) {
            if (paragraph_.may_break_before(end)) return end;
        }
        for (std::size_t end = limit; end > begin; --end) {
            if (cluster_length(end)) return end;
        }
        std::size_t end = begin + 1;
        while (end < last && (!cluster_length(end) || is_blank(text_[end]))) ++end;
        return end;
    }

    Shaper& shaper_;
    std::u32string_view text_;
    Paragraph paragraph_;
    bool vertical_;
    std::vector<std::optional<double>> cluster_lengths_;  ///< At each character that starts a cluster.
};

}  // namespace

std::vector<ShapedLine> shape_lines(const Typeface& typeface, std::u32string_view text, const LayoutOptions& options) {
    Shaper shaper(typeface, options.shaping);
    std::vector<ShapedLine> lines;
    for (const Range paragraph : paragraphs_of(text)) {
        LineMaker(shaper, text, paragraph, options.shaping).append_lines(options.width, lines);
    }
    return lines;
}

}  // namespace glyphspline
