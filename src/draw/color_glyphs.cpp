#include "draw/color_glyphs.hpp"

#include <utility>

#include "draw/view.hpp"
#include "error/refuse.hpp"
#include "glyphspline/trace.hpp"

namespace glyphspline {

void check_colors(const Scene& scene) {
    for (const auto& [index, colored] : scene.colors) {
        std::size_t last = index;
        for (const ColorGlyph::Layer& layer : colored.layers) last = std::max<std::size_t>(last, layer.glyph);
        if (last >= scene.glyphs.size()) refuse("the scene's colours refer to glyph {}, which it lacks", last);
        if (!colored.png.empty() && !(colored.png_box.width() > 0 && colored.png_box.height() > 0))
            refuse("a glyph's PNG needs a box with a width and a height");
    }
}

Color color_of(const ColorGlyph::Layer& layer, Color foreground) {
    return layer.rgba ? Color::rgb(*layer.rgba >> 8).faded((*layer.rgba & 0xFF) / 255.0) : foreground;
}

Image bitmap_of(const ColorGlyph& glyph) {
    return within([] { return "a colour glyph of the font"; }, [&] { return decode_image(glyph.png); });
}

void paint_colors(Canvas& canvas, const Scene& scene, const RenderOptions& style, const Frame& frame) {
    // Glyph by glyph, so that only one bitmap is decoded at a time.
    std::map<std::size_t, std::vector<Box>> bitmap_boxes;
    for (const Placement& placement : scene.placements) {
        const auto found = scene.colors.find(placement.glyph);
        if (found == scene.colors.end()) continue;
        const auto& [layers, png, png_box] = found->second;
        const View view{canvas, frame.at(placement), style.curve_tolerance};
        for (const ColorGlyph::Layer& layer : layers)
            view.ink(scene.glyphs[layer.glyph], {color_of(layer, style.foreground), style.line_width});
        if (png.empty()) continue;
        Box& box = bitmap_boxes[placement.glyph].emplace_back();
        for (const Point corner : {png_box.min, png_box.max}) box.include(view.to_pixels(corner));
    }
    for (const auto& [index, boxes] : bitmap_boxes) canvas.draw(bitmap_of(scene.colors.at(index)), boxes);
}

Scene with_layers_placed(Scene scene) {
    for (const Placement& placement : std::exchange(scene.placements, {})) {
        const auto found = scene.colors.find(placement.glyph);
        if (found == scene.colors.end() || found->second.layers.empty()) {
            scene.placements.push_back(placement);
            continue;
        }
        for (const ColorGlyph::Layer& layer : found->second.layers)
            scene.placements.push_back({layer.glyph, placement.origin});
    }
    scene.colors.clear();
    scene.text.reset();
    return scene;
}

}  // namespace glyphspline
