#include "capi/boundary.hpp"
#include "draw/canvas.hpp"
#include "draw/font_face.hpp"
#include "draw/status.hpp"
#include "glyphspline/glyphspline-cairo.h"

using namespace glyphspline;
using namespace glyphspline::capi;

namespace {

/// In font units: a tenth of what the context allows itself when it flattens curves.
double curve_tolerance(cairo_t* context, const GlyphCache& glyphs, const Affine& to_user) {
    const double stretch = (user_to_device(context) * to_user).largest_stretch();
    const double em = glyphs.typeface().units_per_em();
    // A PDF may be magnified, so it is never coarse; nor is it finer than can be proved in reasonable time.
    return std::clamp(cairo_get_tolerance(context) / 10 / stretch, 1e-7 * em, glyphs.invisible_tolerance());
}

}  // namespace

cairo_font_face_t* gsp_cairo_font_face_create(const gsp_font* font, gsp_error* error) {
    cairo_font_face_t* face = nullptr;
    guarded(error, [&] {
        const GlyphCache& glyphs = glyphs_of(font);
        const auto fitted = [glyphs](std::uint32_t id) { return *glyphs.data().glyph(id); };
        face = create_font_face(glyphs.typeface(), {.glyphs = fitted}).release();
    });
    return face;
}

gsp_status gsp_cairo_glyph_path(cairo_t* context, const gsp_font* font, uint32_t glyph, double x, double y, double size,
                                gsp_error* error) {
    return guarded(error, [&] {
        if (!context) refuse("context is null");
        if (const cairo_status_t status = cairo_status(context)) {
            refuse("the context has already failed: {}", cairo_status_to_string(status));
        }
        if (!is_finite({x, y}) || !(size > 0 && std::isfinite(size))) {
            refuse("a glyph needs a finite place and a positive size, not ({}, {}) and {}", x, y, size);
        }
        const GlyphCache& glyphs = glyphs_of(font);
        const double scale = size / glyphs.typeface().units_per_em();
        const Affine to_user{scale, 0, 0, -scale, x, y};
        const double tolerance = curve_tolerance(context, glyphs, to_user);
        for (const GlyphPart part : {GlyphPart::outline, GlyphPart::center_lines})
            append_path(context, glyphs.data().path(glyph, part, tolerance)->path, to_user);
        check_cairo(cairo_status(context));
    });
}
