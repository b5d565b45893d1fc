#include "capi/values.hpp"
#include "glyphspline/distance_field.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

namespace {

FieldOptions to_field_options(const gsp_field_options* given) {
    const gsp_field_options options = read_struct(given, "the field options");
    if (options.kind != GSP_FIELD_SDF && options.kind != GSP_FIELD_MSDF) refuse("{} is no kind of field", options.kind);
    return {FieldKind(options.kind), options.range == 0 ? FieldOptions().range : options.range};
}

}  // namespace

gsp_status gsp_glyph_get_field_box(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                   const gsp_field_options* options, gsp_pixel_box* box, gsp_error* error) {
    return guarded(error, [&] {
        const PixelBox found = field_box(*glyphs_of(font).data().glyph(glyph), to_affine(to_pixels, "to_pixels"),
                                         to_field_options(options));
        required(box, "box") = to_c(found);
    });
}

gsp_status gsp_glyph_draw_field(const gsp_font* font, uint32_t glyph, const gsp_matrix* to_pixels,
                                const gsp_field_options* options, const gsp_pixel_box* box, uint8_t* pixels,
                                ptrdiff_t stride, gsp_error* error) {
    return guarded(error, [&] {
        const auto [to_field, view] = to_target(to_pixels, box, pixels, stride);
        draw_field(*glyphs_of(font).data().glyph(glyph), to_field, view, to_field_options(options));
    });
}
