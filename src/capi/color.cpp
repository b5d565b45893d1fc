#include "capi/values.hpp"

using namespace glyphspline;
using namespace glyphspline::capi;

struct gsp_color_glyph {
    ColorGlyph glyph;
    std::vector<gsp_color_layer> layers;
};

gsp_status gsp_glyph_get_color(const gsp_font* font, uint32_t glyph, gsp_color_glyph** color, gsp_error* error) {
    return create(color, error, [&] {
        gsp_color_glyph made{glyphs_of(font).typeface().color_glyph(glyph)};
        for (const auto& [id, rgba] : made.glyph.layers) made.layers.push_back({id, rgba.value_or(0), !rgba});
        return made;
    });
}

gsp_status gsp_color_glyph_get_data(const gsp_color_glyph* color, gsp_color_glyph_data* data, gsp_error* error) {
    return guarded(error, [&] {
        const auto& [glyph, layers] = required(color, "color");
        write_struct(data, "data",
                     {.layers = layers.data(),
                      .layer_count = layers.size(),
                      .png = glyph.png.empty() ? nullptr : reinterpret_cast<const uint8_t*>(glyph.png.data()),
                      .png_length = glyph.png.size(),
                      .png_box = to_c(glyph.png_box)});
    });
}

void gsp_color_glyph_destroy(gsp_color_glyph* color) {
    delete color;
}
