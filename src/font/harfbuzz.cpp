#include "font/harfbuzz.hpp"

#include <freetype/ftadvanc.h>
#include <freetype/tttags.h>

#include "font/data.hpp"

namespace glyphspline {
namespace {

// No exception may pass through HarfBuzz, whose callbacks can fail only by giving nothing.

hb_bool_t nominal_glyph(hb_font_t*, void* data, hb_codepoint_t character, hb_codepoint_t* glyph, void*) try {
    const auto found = static_cast<const Font::Data*>(data)->characters().glyph(character);
    *glyph = found.value_or(0);
    return found.has_value();
} catch (const std::exception&) {
    return false;
}

/// A glyph that gets 0 for its damage is refused when its outline is read.
hb_position_t advance(hb_font_t* font, void* data, hb_codepoint_t glyph, void*) try {
    const Font::Data::Lease face(*static_cast<const Font::Data*>(data));
    FT_Fixed units = 0;
    if (FT_Get_Advance(face->get(), glyph, FT_LOAD_NO_SCALE, &units) != 0) return 0;
    int scale = 0;
    hb_font_get_scale(font, &scale, nullptr);
    return hb_position_t(units * scale / (*face)->units_per_EM);
} catch (const std::exception&) {
    return 0;
}

hb_bool_t line_extents(hb_font_t* font, void* data, hb_font_extents_t* extents, void*) {
    const FontInfo& info = static_cast<const Font::Data*>(data)->info();
    int scale = 0;
    hb_font_get_scale(font, nullptr, &scale);
    extents->ascender = hb_position_t(info.metrics.ascender * scale / info.units_per_em);
    extents->descender = hb_position_t(info.metrics.descender * scale / info.units_per_em);
    return true;
}

/// HarfBuzz's default runs upwards.
hb_position_t vertical_advance(hb_font_t* font, void* data, hb_codepoint_t, void*) {
    hb_font_extents_t extents{};
    line_extents(font, data, &extents, nullptr);
    return extents.descender - extents.ascender;
}

/// For formats that have no OpenType tables, such as Type 1.
void answer_from_freetype(hb_font_t* font, const Font::Data& data) {
    const auto functions = created(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), nominal_glyph, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), advance, nullptr, nullptr);
    hb_font_funcs_set_glyph_v_advance_func(functions.get(), vertical_advance, nullptr, nullptr);
    hb_font_funcs_set_font_h_extents_func(functions.get(), line_extents, nullptr, nullptr);
    hb_font_set_funcs(font, functions.get(), const_cast<Font::Data*>(&data), nullptr);
}

}  // namespace

hb_font_t* harfbuzz_font(const Font& font) {
    return font.data().harfbuzz();
}

/// Of a font with two kinds of outline, HarfBuzz is shown only the one that FreeType chose.
HarfBuzzFace create_harfbuzz_face(const FontInfo& info, const Face& face, hb_blob_t* tables, int index) {
    HarfBuzzFace shown = created(hb_face_create(tables, index));
    if (face.has_table(TTAG_glyf) && (face.has_table(TTAG_CFF) || face.has_table(TTAG_CFF2))) {
        shown = info.format == "TrueType" ? without_tables<TTAG_CFF, TTAG_CFF2>(std::move(shown))
                                          : without_tables<TTAG_glyf>(std::move(shown));
    }
    hb_face_set_upem(shown.get(), unsigned(info.units_per_em));
    hb_face_set_glyph_count(shown.get(), info.glyph_count);
    return shown;
}

Owned<hb_font_t, hb_font_destroy> create_harfbuzz_font(const Font::Data& data, hb_face_t* face, bool is_sfnt) {
    std::vector<hb_variation_t> variations;
    for (const auto& [axis, value] : data.info().variations) {
        variations.push_back({hb_tag_from_string(axis.c_str(), -1), float(value)});
    }
    auto font = created(hb_font_create(face));
    if (!variations.empty()) hb_font_set_variations(font.get(), variations.data(), variations.size());
    if (!is_sfnt) answer_from_freetype(font.get(), data);
    hb_font_make_immutable(font.get());
    return font;
}

}  // namespace glyphspline
