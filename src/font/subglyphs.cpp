#include "font/subglyphs.hpp"

#include "font/copies.hpp"
#include "font/data.hpp"
#include "spline/composites.hpp"

namespace glyphspline {

std::vector<Subglyph> subglyphs(const Font& font, std::uint32_t id) {
    const Font::Data::Lease face(font.data());
    const FT_GlyphSlot glyph = (*face)->glyph;
    std::vector<Subglyph> parts;
    if (FT_Load_Glyph(face->get(), id, FT_LOAD_NO_RECURSE) != 0) return parts;
    FT_Int part = 0;
    FT_UInt flags = 0;
    FT_Int x = 0;
    FT_Int y = 0;
    FT_Matrix m{};
    for (FT_UInt i = 0; FT_Get_SubGlyph_Info(glyph, i, &part, &flags, &x, &y, &m) == 0; ++i) {
        constexpr double one = 65536;
        constexpr FT_UInt scaled_component_offset = 0x800;
        const bool is_truetype = font.info().format == "TrueType";
        const Affine linear = is_truetype ? Affine{m.xx / one, m.yx / one, m.xy / one, m.yy / one} : Affine{};
        const bool has_offset = (flags & FT_SUBGLYPH_FLAG_ARGS_ARE_XY_VALUES) != 0;
        parts.push_back({std::uint32_t(part), Affine::translation(has_offset ? Point(x, y) : Point()) * linear,
                         is_truetype && (flags & FT_SUBGLYPH_FLAG_USE_MY_METRICS) != 0, !has_offset,
                         is_truetype && (flags & scaled_component_offset) != 0});
    }
    return parts;
}

Glyph identity_of(const Font& font, std::uint32_t id) {
    Glyph glyph{.id = id, .unicodes = font.data().characters().characters(id)};
    glyph.name = Font::Data::Lease(font.data())->glyph_name(id);
    glyph.name = label(glyph);
    return glyph;
}

Glyph with_components(Glyph glyph, const Font& font) {
    if (font.info().format != "TrueType") return glyph;
    const std::vector<Subglyph> parts = subglyphs(font, *glyph.id);
    if (parts.empty()) return glyph;
    constexpr double rounding = 0.1;  // FreeType rounds to 1/64 unit at each level.
    Glyph linked;
    auto next = glyph.contours.begin();
    for (const Subglyph& part : parts) {
        // FreeType has drawn the whole, so the base exists and does not lead back here.
        const Glyph base = with_components(plain_glyph_of(font, part.id), font);
        const Component component{font.find_name(base.name) == part.id ? base.name : label({.id = part.id}),
                                  part.placement};
        if (glyph.contours.end() - next < std::ssize(base.contours)) return glyph;
        linked.contours.insert(linked.contours.end(), next, next + std::ssize(base.contours));
        next += std::ssize(base.contours);
        if (base.contours.empty()) {
            linked.components.push_back(component);
        } else if (!link_copy(linked, base, component, rounding)) {
            return glyph;  // Its hints assemble it, as in a tricky font.
        }
    }
    if (next != glyph.contours.end()) return glyph;
    glyph.contours = std::move(linked.contours);
    glyph.components = std::move(linked.components);
    return glyph;
}

}  // namespace glyphspline
