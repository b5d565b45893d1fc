// Whole fonts with COLR, CBDT or sbix tables, whose letters are set and drawn in each format.

#include "glyphspline/render.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {

void run(std::string_view bytes) {
    constexpr double font_size = 16;
    constexpr double most_ems = 100;  // Larger pictures take longer, and reach nothing new.
    const Typeface typeface(Font::from_memory(std::string(bytes)));
    const Scene scene = to_scene(typeface, lay_out(typeface, "ABC"));
    for (const auto& [index, colored] : scene.colors) {
        for (const ColorGlyph::Layer& layer : colored.layers)
            require(layer.glyph < scene.glyphs.size(), "a layer is one of the scene's glyphs");
        if (colored.png_box.longer_side() > most_ems * typeface.units_per_em()) return;
    }
    if (scene.extent.longer_side() > most_ems * typeface.units_per_em()) return;
    for (const PictureFormat format : {PictureFormat::png, PictureFormat::svg, PictureFormat::pdf})
        attempt([&] { (void)render(scene, {.scale = font_size / typeface.units_per_em()}, format); });
}

}  // namespace glyphspline::fuzz
