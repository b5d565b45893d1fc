// Lines are filled one after another. The paragraph, shaped whole, tells how much should fit. The line is then shaped
// again by itself, since kerning, ligatures and joins end at a break, and is cut shorter if that has made it too long.

#include "text/lines.hpp"

#include <algorithm>

#include "font/color.hpp"

namespace glyphspline {
namespace {

constexpr char32_t soft_hyphen = 0xAD;
constexpr double spaces_in_a_tab = 4;

/// The spaces at which a line may break.
bool is_blank(char32_t character) {
    constexpr std::u32string_view spaces =
        U" \t\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200A\u205F\u3000";
    return spaces.find(character) != std::u32string_view::npos;
}

class LineMaker {
public:
    LineMaker(TypefaceChooser& chooser, std::u32string_view text, Range paragraph, const ShapeOptions& options)
        : chooser_(chooser),
          text_(text),
          paragraph_(text, paragraph, options.direction),
          language_(options.language),
          typefaces_(chooser.choose(text.substr(paragraph.begin, paragraph.size()))),
          vertical_(options.direction == Direction::top_to_bottom) {}

    void append_lines(std::optional<double> width, std::vector<ShapedLine>& lines) {
        const Range all = paragraph_.range();
        // A lone line has no other to be aligned with, and its blanks may be there to give it a width.
        const bool keeps_blanks = width || all.size() == text_.size();
        ShapedLine whole = keeps_blanks ? shape(all) : shape_trimmed(all);
        if (!width || all.size() == 0) return lines.push_back(std::move(whole));
        measure_clusters(whole);
        may_break_after_ = break_opportunities(text_.substr(all.begin, all.size()), language_);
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
        for (const Item& item : paragraph_.items(range, typefaces_)) {
            line.runs.push_back(shape_run(item, characters, range.begin));
            for (ShapedGlyph& glyph : line.runs.back().glyphs) {
                if (text_[glyph.cluster] == U'\t') glyph.advance = spaces_in_a_tab * glyph.advance;
                line.length += length_of(glyph);
            }
        }
        return line;
    }

    ShapedRun shape_run(const Item& item, std::u32string_view line, std::size_t line_begin) {
        Shaper& shaper = chooser_.shaper(item.typeface);
        const Typeface& typeface = shaper.typeface();
        const bool sideways =
            vertical_ && is_set_sideways(item.script) && !(typeface.font() && is_bitmap_font(*typeface.font()));
        const hb_direction_t direction = vertical_ && !sideways ? HB_DIRECTION_TTB : item.direction();
        ShapedRun run{item, shaper.shape(line, line_begin, item.range, item.script, direction), sideways};

        const Affine map = run_transform(typeface, chooser_.shaper(0).typeface().units_per_em(), sideways);
        const double middle = sideways ? (typeface.metrics().ascender + typeface.metrics().descender) / 2 : 0;
        for (ShapedGlyph& glyph : run.glyphs) {
            glyph.advance = map(glyph.advance);
            glyph.offset = map(glyph.offset - Point{0, middle});
        }
        return run;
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
            if (may_break_after_[end - 1 - paragraph_.range().begin]) return end;
        }
        for (std::size_t end = limit; end > begin; --end) {
            if (cluster_length(end)) return end;
        }
        std::size_t end = begin + 1;
        while (end < last && (!cluster_length(end) || is_blank(text_[end]))) ++end;
        return end;
    }

    TypefaceChooser& chooser_;
    std::u32string_view text_;
    Paragraph paragraph_;
    const std::string& language_;
    std::vector<std::size_t> typefaces_;  ///< For each of the paragraph's characters.
    bool vertical_;
    std::vector<bool> may_break_after_;
    std::vector<std::optional<double>> cluster_lengths_;  ///< At each character that starts a cluster.
};

}  // namespace

Affine run_transform(const Typeface& typeface, double units_per_em, bool sideways) {
    const double scale = units_per_em / typeface.units_per_em();
    return sideways ? Affine{0, -scale, scale, 0} : Affine::scaling(scale, scale);
}

std::vector<ShapedLine> shape_lines(TypefaceChooser& chooser, std::u32string_view text, const LayoutOptions& options) {
    std::vector<ShapedLine> lines;
    for (const Range paragraph : paragraphs_of(text)) {
        LineMaker(chooser, text, paragraph, options.shaping).append_lines(options.width, lines);
    }
    return lines;
}

}  // namespace glyphspline
