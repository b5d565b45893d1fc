#include "font_writer/plan.hpp"

#include <fmt/format.h>

#include "font/data.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::font_writer {

Glyph outline_as_part(const Plan& plan, std::uint32_t id) {
    Glyph drawn = outline_of(plan, id);
    if (plan.slots[id].action != GlyphAction::replaced || plan.slots[id].is_added) return drawn;
    return with_direction(std::move(drawn), signed_area(plain_glyph_of(*plan.source, id)) < 0);
}

Glyph outline_of(const Plan& plan, std::uint32_t id) {
    const Slot& slot = plan.slots[id];
    if (slot.edited) return *slot.edited;
    if (slot.action != GlyphAction::follows && plan.keeps_variations) return plan.source->glyph(id);
    if (slot.action != GlyphAction::follows) return with_components(plain_glyph_of(*plan.source, id), *plan.source);
    Glyph whole;
    for (const Part& part : slot.parts) {
        for (Contour& contour : outline_as_part(plan, part.id).contours) {
            contour.component = whole.components.size();
            whole.contours.push_back(transform(std::move(contour), part.placement));
        }
        whole.components.push_back({plan.slots[part.id].name, part.placement});
    }
    return whole;
}

std::vector<GridPoint> drawn_points(const Font& font, std::uint32_t id) {
    constexpr double steps_per_unit = 64;
    const Font::Data::Lease face(font.data());
    check_freetype(FT_Load_Glyph(face->get(), id, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP),
                   fmt::format("glyph {} cannot be read", id));
    const FT_Outline& outline = (*face)->glyph->outline;
    std::vector<GridPoint> points;
    for (int i = 0; i < outline.n_points; ++i) {
        const Point at{double(outline.points[i].x), double(outline.points[i].y)};
        points.push_back({at / steps_per_unit, FT_CURVE_TAG(outline.tags[i]) == FT_CURVE_TAG_ON});
    }
    return points;
}

int checked_advance(const Glyph& glyph, double advance) {
    if (!(std::round(advance) >= 0 && std::round(advance) <= UINT16_MAX)) {
        refuse_glyph(label(glyph), ErrorCode::too_large,
                     fmt::format("its advance is {:g}, and a font holds 0 to 65535", advance));
    }
    return int(std::round(advance));
}

void refuse_glyph(std::string_view name, ErrorCode code, std::string_view cause) {
    throw Error(code, fmt::format("glyph {}: {}", name, cause));
}

}  // namespace glyphspline::font_writer
