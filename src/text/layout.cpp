#include <algorithm>
#include <set>
#include <utility>

#include "error/refuse.hpp"
#include "text/lines.hpp"

namespace glyphspline {
namespace {

/// Widens the spaces of `line` until it is `width` long.
void justify(ShapedLine& line, std::u32string_view text, double width, Point along) {
    std::vector<ShapedGlyph*> spaces;
    for (ShapedRun& run : line.runs) {
        for (ShapedGlyph& glyph : run.glyphs) {
            const bool is_space = text[glyph.cluster] == U' ' || text[glyph.cluster] == U'\u00A0';
            if (is_space && glyph.advance != Point{}) spaces.push_back(&glyph);
        }
    }
    if (spaces.empty() || line.length >= width) return;
    for (ShapedGlyph* space : spaces) space->advance += (width - line.length) / double(spaces.size()) * along;
    line.length = width;
}

/// The share of a line's spare room that lies to its left.
double room_on_the_left(Alignment alignment, bool right_to_left) {
    if (alignment == Alignment::left) return 0;
    if (alignment == Alignment::center) return 0.5;
    if (alignment == Alignment::right) return 1;
    return (alignment == Alignment::end) != right_to_left ? 1 : 0;
}

Layout::Line placed(const ShapedLine& shaped, Point origin, std::span<const std::size_t> offsets) {
    Layout::Line line{offsets[shaped.range.begin], offsets[shaped.range.end], origin, shaped.length};
    Point pen = origin;
    for (const auto& [item, glyphs, sideways] : shaped.runs) {
        Layout::Run run{
            offsets[item.range.begin], offsets[item.range.end], item.level % 2 != 0, {}, item.typeface, sideways};
        run.glyphs.reserve(glyphs.size());
        for (const ShapedGlyph& glyph : glyphs) {
            run.glyphs.push_back({glyph.id, offsets[glyph.cluster], pen + glyph.offset, pen, glyph.advance});
            pen += glyph.advance;
        }
        line.runs.push_back(std::move(run));
    }
    return line;
}

/// How far the line reaches to each side of its baseline: as far as the first typeface, and any other in it.
Interval reach_of(const ShapedLine& line, const Layout& layout) {
    const auto reach_in = [&](const Typeface& typeface) {
        const double scale = layout.units_per_em / typeface.units_per_em();
        const VerticalMetrics& metrics = typeface.metrics();
        const double middle = layout.vertical ? (metrics.ascender + metrics.descender) / 2 : 0;
        return Interval{scale * (metrics.descender - middle), scale * (metrics.ascender - middle)};
    };
    auto [below, above] = reach_in(layout.typefaces.front());
    for (const ShapedRun& run : line.runs) {
        const auto [low, high] = reach_in(layout.typefaces[run.item.typeface]);
        below = std::min(below, low);
        above = std::max(above, high);
    }
    return {below, above};
}

/// Whether the text starts in a script whose columns follow each other to the right.
bool columns_run_right(std::span<const ShapedLine> lines) {
    for (const ShapedLine& line : lines) {
        for (const ShapedRun& run : line.runs) {
            if (run.item.script == HB_SCRIPT_INVALID) continue;
            return run.item.script == HB_SCRIPT_MONGOLIAN || run.item.script == HB_SCRIPT_PHAGS_PA;
        }
    }
    return false;
}

/// HarfBuzz may compose a character that the typeface lacks, or hide it, so only its failures count.
std::u32string missing_characters(std::span<const Typeface> typefaces, std::u32string_view text,
                                  std::span<const ShapedLine> lines) {
    std::set<char32_t> missing;
    for (const ShapedLine& line : lines) {
        for (const auto& [item, glyphs, sideways] : line.runs) {
            const Typeface& typeface = typefaces[item.typeface];
            for (const ShapedGlyph& glyph : glyphs) {
                if (glyph.id != typeface.missing_glyph()) continue;
                const std::u32string_view rest =
                    text.substr(glyph.cluster, std::min(item.range.end - glyph.cluster, 1 + max_marks_in_a_row));
                const auto found = std::ranges::find_if(rest, [&](char32_t c) { return !typeface.find_character(c); });
                if (found != rest.end()) missing.insert(*found);
            }
        }
    }
    return {missing.begin(), missing.end()};
}

void place_lines(std::vector<ShapedLine> lines, const DecodedText& text, const LayoutOptions& options, Layout& layout) {
    if (lines.empty()) return;
    const Point along = layout.vertical ? Point{0, -1} : Point{1, 0};
    const Point up = layout.vertical && columns_run_right(lines) ? Point{-1, 0} : perpendicular(along);
    const double gap = layout.typefaces.front().metrics().line_gap + options.line_space;
    const double width = options.width.value_or(std::ranges::max_element(lines, {}, &ShapedLine::length)->length);
    layout.lines.reserve(lines.size());
    Point corner;
    for (ShapedLine& line : lines) {
        const auto [below, above] = reach_of(line, layout);
        if (!layout.lines.empty()) corner -= above * up;
        if (options.alignment == Alignment::justify && !line.ends_paragraph)
            justify(line, text.characters, width, along);
        const double indent = (width - line.length) * room_on_the_left(options.alignment, line.right_to_left);
        // Each is let go once it is placed, so that a book is not held twice.
        Box& extent =
            layout.lines.emplace_back(placed(std::exchange(line, {}), corner + indent * along, text.offsets)).extent;
        extent.include(corner + above * up);
        extent.include(corner + below * up + width * along);
        layout.extent.include(extent);
        corner -= (gap - below) * up;
    }
}

Report colors_left_out(const Layout& layout) {
    std::vector<std::set<std::uint32_t>> ids(layout.typefaces.size());
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) ids[run.typeface].insert(glyph.id);
        }
    }
    Report report;
    for (std::size_t i = 0; i < ids.size(); ++i)
        report += layout.typefaces[i].color_report(std::vector(ids[i].begin(), ids[i].end()));
    return report;
}

}  // namespace

Affine Layout::glyph_transform(const Run& run) const {
    return run.typeface < typefaces.size() ? run_transform(typefaces[run.typeface], units_per_em, run.sideways)
                                           : Affine();
}

Layout lay_out(const Typeface& typeface, std::string text, const LayoutOptions& options) {
    if (!(options.width.value_or(1) > 0) || !std::isfinite(options.width.value_or(1) + options.line_space)) {
        refuse("lines need a positive width and a finite space between them");
    }
    const DecodedText decoded = decode(text);
    TypefaceChooser chooser(typeface, options);
    std::vector<ShapedLine> lines = shape_lines(chooser, decoded.characters, options);
    Layout layout{.text = std::move(text),
                  .units_per_em = typeface.units_per_em(),
                  .vertical = options.shaping.direction == Direction::top_to_bottom,
                  .typefaces = chooser.typefaces(),
                  .fallback_report = chooser.report()};
    layout.missing = missing_characters(layout.typefaces, decoded.characters, lines);
    place_lines(std::move(lines), decoded, options, layout);
    layout.color_report = colors_left_out(layout);
    return layout;
}

}  // namespace glyphspline
