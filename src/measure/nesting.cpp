#include "glyphspline/nesting.hpp"

#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

/// A counter that touches or just crosses its outline is still a counter.
constexpr double nested_share = 0.85;
constexpr int probe_count = 64;

struct Ring {
    Polyline points;
    Box box;
    double area = 0;
    Polyline probes;  ///< At equal steps along it.
};

Ring ring_of(const Contour& contour) {
    Ring ring{.box = bounds(contour)};
    if (contour.is_center_line() || ring.box.longer_side() == 0) return ring;
    ring.area = signed_area(contour);
    for (const Polyline& run : flatten(contour, 1e-3 * ring.box.longer_side())) {
        ring.points.insert(ring.points.end(), run.begin(), run.end());
    }
    const double step = length(contour) / probe_count;
    double ahead = step / 2;
    for (std::size_t i = 1; i < ring.points.size(); ++i) {
        const double leg = distance(ring.points[i - 1], ring.points[i]);
        for (; ahead < leg; ahead += step) ring.probes.push_back(lerp(ring.points[i - 1], ring.points[i], ahead / leg));
        ahead -= leg;
    }
    return ring;
}

bool winds_round(const Polyline& polygon, Point point) {
    int winding = 0;
    Point from = polygon.back();
    for (const Point to : polygon) {
        const bool rises = from.y <= point.y;
        if (rises != (to.y <= point.y) && rises == (cross(to - from, point - from) > 0)) winding += rises ? 1 : -1;
        from = to;
    }
    return winding != 0;
}

bool holds(const Ring& outer, const Ring& inner) {
    const Point center = inner.box.center();
    if (std::abs(outer.area) <= std::abs(inner.area) || center.x < outer.box.min.x || center.x > outer.box.max.x ||
        center.y < outer.box.min.y || center.y > outer.box.max.y) {
        return false;
    }
    const auto inside =
        std::ranges::count_if(inner.probes, [&](Point probe) { return winds_round(outer.points, probe); });
    return double(inside) > nested_share * double(inner.probes.size());
}

}  // namespace

Glyph orient_counters(Glyph glyph) {
    std::vector<Ring> rings;
    for (const Contour& contour : glyph.contours) rings.push_back(ring_of(contour));
    for (std::size_t i = 0; i < rings.size(); ++i) {
        if (rings[i].area == 0) continue;
        const auto depth = std::ranges::count_if(rings, [&](const Ring& outer) { return holds(outer, rings[i]); });
        if ((depth % 2 == 0) != (rings[i].area > 0)) glyph.contours[i] = reverse(std::move(glyph.contours[i]));
    }
    return glyph;
}

}  // namespace glyphspline
