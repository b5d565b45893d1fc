#include "capi/values.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/measure.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

namespace {

void draw_part(const GlyphCache& glyphs, uint32_t glyph, GlyphPart part, double tolerance, const Pen& pen) {
    if (tolerance == 0) tolerance = glyphs.invisible_tolerance();
    pen.draw(glyphs.data().path(glyph, part, tolerance, pen.curves())->path);
}

}  // namespace

gsp_status gsp_glyph_get_metrics(const gsp_font* font, uint32_t glyph, gsp_glyph_metrics* metrics, gsp_error* error) {
    return guarded(error, [&] {
        const auto held = glyphs_of(font).data().glyph(glyph);
        const Glyph& fitted = *held;
        write_struct(metrics, "metrics",
                     {.advance = fitted.advance.value_or(0),
                      .bounds = to_c(bounds(fitted)),
                      .error_bound = fitted.error_bound.value_or(0),
                      .contour_count = fitted.contours.size(),
                      .control_point_count = control_point_count(fitted)});
    });
}

gsp_status gsp_glyph_outline(const gsp_font* font, uint32_t glyph, double tolerance, const gsp_pen* pen, void* user,
                             gsp_error* error) {
    return guarded(error, [&] {
        const GlyphCache& glyphs = glyphs_of(font);
        draw_part(glyphs, glyph, GlyphPart::outline, tolerance, Pen(pen, user));
    });
}

gsp_status gsp_glyph_center_lines(const gsp_font* font, uint32_t glyph, double tolerance, const gsp_pen* pen,
                                  void* user, gsp_error* error) {
    return guarded(error, [&] {
        const GlyphCache& glyphs = glyphs_of(font);
        draw_part(glyphs, glyph, GlyphPart::center_lines, tolerance, Pen(pen, user));
    });
}

gsp_status gsp_glyph_get_pixel_box(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                   gsp_pixel_box* box, gsp_error* error) {
    return gsp_glyph_get_pixel_box_with_options(font, glyph, to_pixels, nullptr, box, error);
}

gsp_status gsp_glyph_get_pixel_box_with_options(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                                const gsp_mask_options* options, gsp_pixel_box* box, gsp_error* error) {
    return guarded(error, [&] {
        const PixelBox found =
            glyphs_of(font).pixel_box(glyph, to_affine(to_pixels, "to_pixels"), to_mask_options(options));
        required(box, "box") = to_c(found);
    });
}

gsp_status gsp_glyph_draw_mask(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                               const gsp_pixel_box* box, uint8_t* pixels, ptrdiff_t stride, gsp_error* error) {
    return gsp_glyph_draw_mask_with_options(font, glyph, to_pixels, nullptr, box, pixels, stride, error);
}

gsp_status gsp_glyph_draw_mask_with_options(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                            const gsp_mask_options* options, const gsp_pixel_box* box, uint8_t* pixels,
                                            ptrdiff_t stride, gsp_error* error) {
    return guarded(error, [&] {
        const auto [to_mask, view] = to_target(to_pixels, box, pixels, stride);
        glyphs_of(font).draw(glyph, to_mask, view, to_mask_options(options));
    });
}

gsp_status gsp_glyph_get_contour(const gsp_font* font, uint32_t glyph, size_t contour, gsp_contour_info* info,
                                 gsp_error* error) {
    return guarded(error, [&] {
        const auto held = glyphs_of(font).data().glyph(glyph);
        const std::vector<Contour>& contours = held->contours;
        if (contour >= contours.size()) refuse("there is no contour {}: the glyph has {}", contour, contours.size());
        const Contour& found = contours[contour];
        write_struct(info, "info",
                     {.spline_count = found.splines.size(), .closed = found.closed, .filled = !found.is_center_line()});
    });
}

gsp_status gsp_glyph_get_spline(const gsp_font* font, uint32_t glyph, size_t contour, size_t index, gsp_spline** spline,
                                gsp_error* error) {
    return create(spline, error, [&] { return spline_at(*glyphs_of(font).data().glyph(glyph), {contour, index}); });
}
