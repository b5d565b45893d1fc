#include "glyphspline/render.hpp"

#include "draw/figure.hpp"
#include "draw/frame.hpp"
#include "draw/view.hpp"
#include "glyphspline/nesting.hpp"

namespace glyphspline {

std::string render(const Scene& scene, const RenderStyle& style, PictureFormat format) {
    if (style.show.any() || !scene.underlays.empty()) return render_figure(scene, style, format);
    const Frame frame = frame_of(scene, style);
    Canvas canvas(format, frame.size, style.background);
    for (const Placement& placement : scene.placements) {
        const View view{canvas, frame.at(placement), style.curve_tolerance};
        const Glyph& glyph = scene.glyphs[placement.glyph];
        view.ink(style.counters_as_holes ? orient_counters(glyph) : glyph, {style.foreground, style.line_width});
    }
    return canvas.finish();
}

}  // namespace glyphspline
