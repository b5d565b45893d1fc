#include "font/stray_points.hpp"

#include "font/data.hpp"

namespace glyphspline {

std::vector<Point> stray_points(const Font& font, std::uint32_t id) {
    const Font::Data::Lease face(font.data());
    const FT_GlyphSlotRec& slot = *(*face)->glyph;
    if (FT_Load_Glyph(face->get(), id, FT_LOAD_NO_RECURSE) != 0 || slot.format != FT_GLYPH_FORMAT_OUTLINE) return {};
    std::vector<Point> points;
    int next = 0;
    for (const int last : std::span(slot.outline.contours, slot.outline.n_contours)) {
        Box box;
        for (; next <= last; ++next) box.include(Point(slot.outline.points[next].x, slot.outline.points[next].y));
        if (box.min == box.max) points.push_back(box.min);
    }
    return points;
}

}  // namespace glyphspline
