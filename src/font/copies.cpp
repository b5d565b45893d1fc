#include "font/copies.hpp"

#include <algorithm>

#include "glyphspline/transform.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

struct Ring {
    std::size_t contour = 0;
    std::vector<Bezier> segments;
    Box box;
};

std::vector<Ring> rings_of(const Glyph& glyph, bool only_own) {
    std::vector<Ring> rings;
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) {
        if (only_own && glyph.contours[i].component) continue;
        Ring& ring = rings.emplace_back(Ring{i, to_beziers(glyph.contours[i])});
        for (const Bezier& segment : ring.segments) ring.box.include(control_box(segment));
    }
    return rings;
}

bool is_moved_ring(const Ring& copy, const Ring& base, Point offset, double slack) {
    const auto agree = [&](Point of_copy, Point of_base) { return distance(of_copy, of_base + offset) <= slack; };
    const std::size_t count = base.segments.size();
    if (copy.segments.size() != count || !agree(copy.box.min, base.box.min) || !agree(copy.box.max, base.box.max))
        return false;
    for (std::size_t start = 0; start < count; ++start) {
        std::size_t next = start;
        const auto is_next = [&](const Bezier& segment) {
            const Bezier& other = copy.segments[next++ % count];
            return !segment.is_rational() && !other.is_rational() &&
                   std::ranges::equal(other.points(), segment.points(), agree);
        };
        if (std::ranges::all_of(base.segments, is_next)) return true;
    }
    return false;
}

/// The contours that are copies of all of `base`, or none.
std::vector<std::size_t> copies_at(const std::vector<Ring>& own, const std::vector<Ring>& base, Point offset,
                                   double slack) {
    std::vector<std::size_t> found;
    for (const Ring& ring : base) {
        const auto copy = std::ranges::find_if(own, [&](const Ring& each) {
            return is_moved_ring(each, ring, offset, slack) && std::ranges::count(found, each.contour) == 0;
        });
        if (copy == own.end()) return {};
        found.push_back(copy->contour);
    }
    return found;
}

}  // namespace

bool link_copy(Glyph& glyph, const Glyph& base, Component component, double slack) {
    const Glyph placed = transform(Glyph{.contours = base.contours}, component.transform);
    const std::vector<Ring> wanted = rings_of(placed, false);
    const std::vector<Ring> own = rings_of(glyph, true);
    if (wanted.empty()) return false;
    for (const Ring& first : own) {
        Point offset = first.box.min - wanted[0].box.min;
        const Point whole{std::round(offset.x) + 0.0, std::round(offset.y) + 0.0};
        if (is_moved_ring(first, wanted[0], whole, slack)) offset = whole;
        const std::vector<std::size_t> copies = copies_at(own, wanted, offset, slack);
        const auto same_kind = [&](std::size_t i, const Contour& contour) {
            return glyph.contours[i].is_center_line() == contour.is_center_line();
        };
        if (!std::ranges::equal(copies, base.contours, same_kind)) continue;

        component.transform = Affine::translation(offset) * component.transform;
        std::vector<Contour> exact;
        for (std::size_t i = 0; i < copies.size(); ++i) {
            Contour& contour = glyph.contours[copies[i]];
            contour.component = glyph.components.size();
            contour.splines = transform(base.contours[i], component.transform).splines;
            exact.push_back(contour);
        }
        glyph.components.push_back(std::move(component));
        replace_part(glyph, glyph.components.size() - 1, std::move(exact));
        return true;
    }
    return false;
}

}  // namespace glyphspline
