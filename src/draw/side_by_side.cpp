#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {
namespace {

/// As a share of its size: the room after a glyph that has no advance.
constexpr double gap = 0.1;

}  // namespace

Scene side_by_side(Scene scene, std::span<const std::size_t> order, std::size_t row_length,
                   std::optional<Interval> line) {
    Box all_ink;
    std::vector<Box> inks;
    for (const Glyph& glyph : scene.glyphs) all_ink.include(inks.emplace_back(bounds(glyph)));
    const double line_height = line ? line->length() : (1 + gap) * all_ink.height();

    scene.placements.clear();
    scene.extent = {};
    Point pen;
    for (std::size_t i = 0; i < order.size(); ++i) {
        if (i > 0 && row_length > 0 && i % row_length == 0) pen = {0, pen.y - line_height};
        if (order[i] >= inks.size()) refuse("there is no glyph {}: the scene has {}", order[i], inks.size());
        const Box& ink = inks[order[i]];
        const std::optional<double> advance = scene.glyphs[order[i]].advance;
        // A mark would land on its neighbour, so in a list of glyphs it gets room of its own.
        const bool needs_room = advance.value_or(0) == 0 && !ink.empty();
        scene.placements.push_back({order[i], needs_room ? pen - Point{ink.min.x, 0} : pen});
        const Point next = pen + Point{needs_room ? ink.width() : advance.value_or(0), 0};
        if (line) {
            scene.extent.include(pen + Point{0, line->start});
            scene.extent.include(next + Point{0, line->end});
        }
        pen = next + Point{needs_room ? gap * ink.longer_side() : 0, 0};
    }
    return scene;
}

}  // namespace glyphspline
