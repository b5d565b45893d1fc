#include "font/harfbuzz.hpp"

#include <freetype/ftadvanc.h>
#include <freetype/tttags.h>

#include "font/data.hpp"
#include "font/fractions.hpp"

namespace glyphspline {
namespace {

using HarfBuzzFace = Owned<hb_face_t, hb_face_destroy>;

template <hb_tag_t... hidden>
HarfBuzzFace without_tables(HarfBuzzFace face) {
    const auto table = [](hb_face_t*, hb_tag_t tag, void* whole) {
        return ((tag == hidden) || ...) ? nullptr : hb_face_reference_table(static_cast<hb_face_t*>(whole), tag);
    };
    const auto destroy = [](void* whole) { hb_face_destroy(static_cast<hb_face_t*>(whole)); };
    return HarfBuzzFace(hb_face_create_for_tables(table, face.release(), destroy));
}

/// Of a font with two kinds of outline, HarfBuzz is shown only the one that FreeType chose.
HarfBuzzFace create_face(const FontInfo& info, const Face& face, hb_blob_t* tables, int index) {
    HarfBuzzFace created(hb_face_create(tables, index));
    if (face.has_table(TTAG_glyf) && (face.has_table(TTAG_CFF) || face.has_table(TTAG_CFF2))) {
        created = info.format == "TrueType" ? without_tables<TTAG_CFF, TTAG_CFF2>(std::move(created))
                                            : without_tables<TTAG_glyf>(std::move(created));
    }
    hb_face_set_upem(created.get(), unsigned(info.units_per_em));
    hb_face_set_glyph_count(created.get(), info.glyph_count);
    return created;
}

hb_bool_t nominal_glyph(hb_font_t*, void* data, hb_codepoint_t character, hb_codepoint_t* glyph, void*) {
    const auto found = static_cast<const Font::Data*>(data)->characters().glyph(character);
    *glyph = found.value_or(0);
    return found.has_value();
}

hb_position_t advance(hb_font_t* font, void* data, hb_codepoint_t glyph, void*) {
    const Font::Data::Lease face(*static_cast<const Font::Data*>(data));
    FT_Fixed units = 0;
    FT_Get_Advance(face->get(), glyph, FT_LOAD_NO_SCALE, &units);
    int scale = 0;
    hb_font_get_scale(font, &scale, nullptr);
    return hb_position_t(units * scale / (*face)->units_per_EM);
}

/// For formats that have no OpenType tables, such as Type 1.
void answer_from_freetype(hb_font_t* font, const Font::Data& data) {
    const Owned<hb_font_funcs_t, hb_font_funcs_destroy> functions(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), nominal_glyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), advance, nullptr, nullptr);
    hb_font_set_funcs(font, functions.get(), const_cast<Font::Data*>(&data), nullptr);
}

Outline& outline_of(void* data) {
    return *static_cast<Outline*>(data);
}

void move_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
    outline_of(data).move_to({x, y});
}

void line_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x, float y, void*) {
    outline_of(data).draw({{x, y}});
}

void quadratic_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x1, float y1, float x, float y, void*) {
    outline_of(data).draw({{x1, y1}, {x, y}});
}

void cubic_to(hb_draw_funcs_t*, void* data, hb_draw_state_t*, float x1, float y1, float x2, float y2, float x, float y,
              void*) {
    outline_of(data).draw({{x1, y1}, {x2, y2}, {x, y}});
}

/// HarfBuzz has just bridged any gap with a line of its own, but a small gap is to be snapped shut instead.
void close_path(hb_draw_funcs_t*, void* data, hb_draw_state_t* state, void*) {
    if (state->current_x != state->path_start_x || state->current_y != state->path_start_y) outline_of(data).undo();
}

}  // namespace

hb_font_t* harfbuzz_font(const Font& font) {
    return font.data().harfbuzz();
}

hb_font_t* create_harfbuzz_font(const Font::Data& data, const Face& face, hb_blob_t* tables, int index) {
    std::vector<hb_variation_t> variations;
    for (const auto& [axis, value] : data.info().variations) {
        variations.push_back({hb_tag_from_string(axis.c_str(), -1), float(value)});
    }
    hb_font_t* font = hb_font_create(create_face(data.info(), face, tables, index).get());
    if (!variations.empty()) hb_font_set_variations(font, variations.data(), variations.size());
    if (!FT_IS_SFNT(face)) answer_from_freetype(font, data);
    hb_font_make_immutable(font);
    return font;
}

Outline harfbuzz_outline(hb_font_t* font, std::uint32_t id) {
    const Owned<hb_draw_funcs_t, hb_draw_funcs_destroy> pen(hb_draw_funcs_create());
    hb_draw_funcs_set_move_to_func(pen.get(), move_to, nullptr, nullptr);
    hb_draw_funcs_set_line_to_func(pen.get(), line_to, nullptr, nullptr);
    hb_draw_funcs_set_quadratic_to_func(pen.get(), quadratic_to, nullptr, nullptr);
    hb_draw_funcs_set_cubic_to_func(pen.get(), cubic_to, nullptr, nullptr);
    hb_draw_funcs_set_close_path_func(pen.get(), close_path, nullptr, nullptr);
    Outline outline;
#if HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_draw_glyph(font, id, pen.get(), &outline);
#else
    hb_font_get_glyph_shape(font, id, pen.get(), &outline);
#endif
    constexpr double float_rounding = 0.002;  // HarfBuzz finds midpoints in single precision.
    outline.restore_implied_points(float_rounding);
    return outline;
}

}  // namespace glyphspline
