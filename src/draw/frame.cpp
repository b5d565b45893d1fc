#include "draw/frame.hpp"

#include "draw/view.hpp"
#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {

Box placed_bounds(const Scene& scene, std::span<const Box> glyph_boxes) {
    Box all;
    for (const auto& [glyph, origin] : scene.placements) {
        if (glyph >= glyph_boxes.size() || !is_finite(origin)) {
            refuse("a placement needs one of the scene's glyphs and a finite origin");
        }
        all.include(Box{glyph_boxes[glyph].min + origin, glyph_boxes[glyph].max + origin});
    }
    return all;
}

Frame frame_around(const Box& content, const RenderOptions& style) {
    const auto& [top, right, bottom, left] = style.margin;
    if (!(style.scale > 0 && std::isfinite(style.scale) && top >= 0 && right >= 0 && bottom >= 0 && left >= 0)) {
        refuse("a picture needs a positive size and margins of 0 or more");
    }
    // Rounding must not add a row of pixels to content that ends on a border.
    constexpr double slack = 1e-6;
    const Box box = content.empty() ? Box{{}, {}} : Box{style.scale * content.min, style.scale * content.max};
    const Point origin{std::ceil(left - box.min.x - slack), std::ceil(top + box.max.y - slack)};
    const Point size = origin + Point{std::ceil(box.max.x + right - slack), std::ceil(bottom - box.min.y - slack)};
    return {{std::max(size.x, 1.0), std::max(size.y, 1.0)}, placing({}, origin, style.scale)};
}

std::vector<Box> ink_boxes(const Scene& scene, const RenderOptions& style) {
    std::vector<Box> boxes(scene.glyphs.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (const Contour& contour : scene.glyphs[i].contours) {
            const double reach = contour.is_center_line() ? style.line_width / 2 / style.scale : 0;
            boxes[i].include(inflated(bounds(contour), reach));
        }
    }
    const std::vector<Box> outlines = boxes;
    for (const auto& [index, colored] : scene.colors) {
        boxes[index] = colored.png_box;
        for (const ColorGlyph::Layer& layer : colored.layers) boxes[index].include(outlines[layer.glyph]);
    }
    return boxes;
}

Frame frame_of(const Scene& scene, const RenderOptions& style) {
    Box content = placed_bounds(scene, ink_boxes(scene, style));
    content.include(scene.extent);
    return frame_around(content, style);
}

}  // namespace glyphspline
