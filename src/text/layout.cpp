#include <algorithm>
#include <set>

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
    for (const auto& [item, glyphs] : shaped.runs) {
        line.runs.push_back({offsets[item.range.begin], offsets[item.range.end], item.level % 2 != 0});
        for (const ShapedGlyph& glyph : glyphs) {
            line.runs.back().glyphs.push_back(
                {glyph.id, offsets[glyph.cluster], pen + glyph.offset, pen, glyph.advance});
            pen += glyph.advance;
        }
    }
    return line;
}

/// HarfBuzz may compose a character that the typeface lacks, or hide it, so only its failures count.
std::u32string missing_characters(const Typeface& typeface, std::u32string_view text,
                                  std::span<const ShapedLine> lines) {
    std::set<char32_t> missing;
    for (const ShapedLine& line : lines) {
        for (const auto& [item, glyphs] : line.runs) {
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

/// Each once.
std::vector<std::uint32_t> glyph_ids(const Layout& layout) {
    std::set<std::uint32_t> ids;
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) ids.insert(glyph.id);
        }
    }
    return {ids.begin(), ids.end()};
}

}  // namespace

Layout lay_out(const Typeface& typeface, std::string text, const LayoutOptions& options) {
    if (!(options.width.value_or(1) > 0) || !std::isfinite(options.width.value_or(1) + options.line_space)) {
        refuse("lines need a positive width and a finite space between them");
    }
    const auto [characters, offsets] = decode(text);
    std::vector<ShapedLine> lines = shape_lines(typeface, characters, options);
    Layout layout{.text = std::move(text),
                  .units_per_em = typeface.units_per_em(),
                  .vertical = options.shaping.direction == Direction::top_to_bottom,
                  .missing = missing_characters(typeface, characters, lines)};
    if (lines.empty()) return layout;

    const VerticalMetrics& metrics = typeface.metrics();
    const double height = metrics.ascender - metrics.descender;
    const Point along = layout.vertical ? Point{0, -1} : Point{1, 0};
    const Point up = perpendicular(along);
    const double above = layout.vertical ? height / 2 : metrics.ascender;
    const double width = options.width.value_or(std::ranges::max_element(lines, {}, &ShapedLine::length)->length);
    Point corner;
    for (ShapedLine& line : lines) {
        if (options.alignment == Alignment::justify && !line.ends_paragraph) justify(line, characters, width, along);
        const double indent = (width - line.length) * room_on_the_left(options.alignment, line.right_to_left);
        layout.lines.push_back(placed(line, corner + indent * along, offsets));
        layout.extent.include(corner + above * up);
        layout.extent.include(corner + (above - height) * up + width * along);
        corner -= (height + metrics.line_gap + options.line_space) * up;
    }
    layout.report = typeface.report(glyph_ids(layout));
    return layout;
}

}  // namespace glyphspline
