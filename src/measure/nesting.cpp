// Which contours are holes, by what holds them. Containment is judged from probes along each contour.

#include "glyphspline/nesting.hpp"

#include <algorithm>
#include <optional>

#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline {
namespace {

/// A counter that touches or just crosses its outline is still a counter.
constexpr double nested_share = 0.85;
constexpr int probe_count = 64;

struct Ring {
    Contour* contour;
    Polyline points;
    Box box;
    double area = 0;
    Polyline probes;  ///< At equal steps along it.
    bool is_hole = false;
};

Ring ring_of(Contour& contour) {
    Ring ring{.contour = &contour, .box = bounds(contour)};
    if (contour.is_center_line() || ring.box.longer_side() == 0) return ring;
    ring.area = signed_area(contour);
    for (const Polyline& run : flatten(contour, 1e-3 * ring.box.longer_side())) {
        ring.points.insert(ring.points.end(), run.begin(), run.end());
    }
    const double step = polygon_length(ring.points) / probe_count;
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
        winding += crossing(from, to, point);
        from = to;
    }
    return winding != 0;
}

bool holds(const Ring& outer, const Ring& inner) {
    const auto inside =
        std::ranges::count_if(inner.probes, [&](Point probe) { return winds_round(outer.points, probe); });
    return double(inside) > nested_share * double(inner.probes.size());
}

/// The smallest of the larger rings that holds this one. They are in order of falling size.
std::optional<std::size_t> parent_of(std::size_t child, const std::vector<Ring>& rings, const BoxTree& tree) {
    const Point center = rings[child].box.center();
    std::vector<std::size_t> around;
    tree.for_each_meeting({center, center}, [&](std::size_t other) {
        if (std::abs(rings[other].area) > std::abs(rings[child].area)) around.push_back(other);
    });
    std::ranges::make_heap(around);
    for (; !around.empty(); around.pop_back()) {
        std::ranges::pop_heap(around);
        if (holds(rings[around.back()], rings[child])) return around.back();
    }
    return std::nullopt;
}

}  // namespace

Glyph orient_counters(Glyph glyph) {
    std::vector<Ring> rings;
    for (Contour& contour : glyph.contours) {
        if (Ring ring = ring_of(contour); ring.area != 0) rings.push_back(std::move(ring));
    }
    if (rings.empty()) return glyph;
    std::ranges::sort(rings, std::greater(), [](const Ring& ring) { return std::abs(ring.area); });
    std::vector<Box> boxes;
    std::ranges::transform(rings, std::back_inserter(boxes), &Ring::box);
    const BoxTree tree(boxes);
    for (std::size_t i = 0; i < rings.size(); ++i) {
        Ring& ring = rings[i];
        const std::optional<std::size_t> parent = parent_of(i, rings, tree);
        ring.is_hole = parent && !rings[*parent].is_hole;
        if (ring.is_hole == (ring.area > 0)) *ring.contour = reverse(std::move(*ring.contour));
    }
    return glyph;
}

}  // namespace glyphspline
