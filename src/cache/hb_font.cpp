// A sub-font of the typeface's own, which keeps its characters, advances and layout tables. HarfBuzz's callbacks have
// no way to fail but to give nothing, and must let no exception pass.

#include <algorithm>
#include <array>
#include <cmath>

#include "cache/cache_data.hpp"
#include "glyphspline/measure.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {
namespace {

const GlyphCache& cache_of(void* data) {
    return *static_cast<const GlyphCache*>(data);
}

Affine to_scale(hb_font_t* font, const GlyphCache& glyphs) {
    int x = 0;
    int y = 0;
    hb_font_get_scale(font, &x, &y);
    const double em = glyphs.typeface().units_per_em();
    return Affine::scaling(x / em, y / em);
}

hb_position_t rounded(double length) {
    constexpr double longest = 1 << 29;  // So that the difference of two is in range as well.
    return hb_position_t(std::lround(std::clamp(length, -longest, longest)));
}

hb_bool_t draw_glyph_or_fail(hb_font_t* font, void* data, hb_codepoint_t id, hb_draw_funcs_t* pen, void* pen_data,
                             void*) try {
    const GlyphCache& glyphs = cache_of(data);
    const Affine map = to_scale(font, glyphs);
    hb_draw_state_t state = HB_DRAW_STATE_DEFAULT;
    const auto outline = glyphs.data().path(id, GlyphPart::outline, glyphs.invisible_tolerance());
    // From 11.2, HarfBuzz slants what any font's functions draw.
    const Affine slanted = map * Affine{.c = hb_version_atleast(11, 2, 0) ? 0 : hb_font_get_synthetic_slant(font)};
    outline->path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        std::array<Point, 4> p;
        std::ranges::transform(points, p.begin(), slanted);
        switch (verb) {
            case Path::Verb::move:
                return hb_draw_move_to(pen, pen_data, &state, p[0].x, p[0].y);
            case Path::Verb::line:
                return hb_draw_line_to(pen, pen_data, &state, p[1].x, p[1].y);
            case Path::Verb::quadratic:
                return hb_draw_quadratic_to(pen, pen_data, &state, p[1].x, p[1].y, p[2].x, p[2].y);
            case Path::Verb::cubic:
                return hb_draw_cubic_to(pen, pen_data, &state, p[1].x, p[1].y, p[2].x, p[2].y, p[3].x, p[3].y);
            case Path::Verb::close:
                return hb_draw_close_path(pen, pen_data, &state);
        }
    });
    return true;
} catch (const std::exception&) {
    return false;
}

[[maybe_unused]] void draw_glyph(hb_font_t* font, void* data, hb_codepoint_t id, hb_draw_funcs_t* pen, void* pen_data,
                                 void* user) {
    draw_glyph_or_fail(font, data, id, pen, pen_data, user);
}

hb_bool_t glyph_extents(hb_font_t* font, void* data, hb_codepoint_t id, hb_glyph_extents_t* extents, void*) try {
    const GlyphCache& glyphs = cache_of(data);
    *extents = {};
    const Box box = bounds(*glyphs.data().glyph(id));
    if (box.empty()) return true;
    const Affine map = to_scale(font, glyphs);
    const Point low = map(box.min);
    const Point high = map(box.max);
    *extents = {rounded(low.x), rounded(high.y), rounded(high.x) - rounded(low.x), rounded(low.y) - rounded(high.y)};
    return true;
} catch (const std::exception&) {
    return false;
}

hb_bool_t font_extents(hb_font_t* font, void* data, hb_font_extents_t* extents, void*) {
    const VerticalMetrics& metrics = cache_of(data).typeface().metrics();
    const double scale = to_scale(font, cache_of(data)).d;
    extents->ascender = rounded(scale * metrics.ascender);
    extents->descender = rounded(scale * metrics.descender);
    extents->line_gap = rounded(scale * metrics.line_gap);
    return true;
}

}  // namespace

hb_font_t* create_hb_font(GlyphCache glyphs) {
    const auto functions = created(hb_font_funcs_create());
#if HB_VERSION_ATLEAST(11, 2, 0)
    hb_font_funcs_set_draw_glyph_or_fail_func(functions.get(), draw_glyph_or_fail, nullptr, nullptr);
#elif HB_VERSION_ATLEAST(7, 0, 0)
    hb_font_funcs_set_draw_glyph_func(functions.get(), draw_glyph, nullptr, nullptr);
#else
    hb_font_funcs_set_glyph_shape_func(functions.get(), draw_glyph, nullptr, nullptr);
#endif
    hb_font_funcs_set_glyph_extents_func(functions.get(), glyph_extents, nullptr, nullptr);
    hb_font_funcs_set_font_h_extents_func(functions.get(), font_extents, nullptr, nullptr);

    auto font = created(hb_font_create_sub_font(glyphs.typeface().data().harfbuzz()));
    const hb_position_t em = std::max(1, rounded(glyphs.typeface().units_per_em()));
    hb_font_set_scale(font.get(), em, em);

    // The parent font calls into the typeface, which must stay even if the caller gives this one other functions.
    static hb_user_data_key_t key;
    auto held = std::make_unique<GlyphCache>(std::move(glyphs));
    const auto destroy = [](void* cache) { delete static_cast<GlyphCache*>(cache); };
    check_allocation(hb_font_set_user_data(font.get(), &key, held.get(), destroy, true));
    hb_font_set_funcs(font.get(), functions.get(), held.release(), nullptr);
    return font.release();
}

}  // namespace glyphspline
