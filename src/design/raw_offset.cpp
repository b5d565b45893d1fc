// The offset of a circular arc is a concentric arc, so a chain of them is offset exactly. Loops are left in, for
// winding numbers to remove (Chen and McMains, "Polygon offsetting by computing winding numbers", 2005).

#include "design/raw_offset.hpp"

#include <numbers>

#include "geometry/segments.hpp"
#include "glyphspline/affine.hpp"

namespace glyphspline::design {
namespace {

using std::numbers::pi;

CircularArc moved(CircularArc arc, double distance) {
    arc.start -= distance * perpendicular(arc.leaving);
    arc.end -= distance * perpendicular(arc.arriving);
    return arc;
}

void append_lines(const std::vector<Point>& points, std::vector<Bezier>& curves) {
    for (std::size_t i = 1; i < points.size(); ++i) curves.push_back({points[i - 1], points[i]});
}

void append_round(CircularArc corner, double turn, double radius, std::vector<Bezier>& curves) {
    const int count = int(std::ceil(turn / (pi / 3)));
    for (int i = 0; i < count; ++i) {
        corner.arriving = Affine::rotation(turn / count)(corner.leaving);
        curves.push_back(to_bezier(moved(corner, radius)));
        corner.leaving = corner.arriving;
    }
}

/// `corner` is an arc of no length. An inner corner is joined by way of itself, so that no winding is lost.
void append_join(const CircularArc& corner, const RawOffset& offset, std::vector<Bezier>& curves) {
    const CircularArc gap = moved(corner, offset.distance);
    if (distance(gap.start, gap.end) <= offset.no_gap) return;
    const bool turns_back = offset.distance * norm(corner.leaving + corner.arriving) <= offset.no_gap;
    const double turn = turns_back ? pi : angle_between(corner.leaving, corner.arriving);
    if (turn < 0) return append_lines({gap.start, corner.start, gap.end}, curves);
    if (offset.joins == Joins::round || !corner.after_joint) return append_round(corner, turn, offset.distance, curves);
    if (mitre_limit * std::cos(turn / 2) >= 1) {
        const Point tip = gap.start + offset.distance * std::tan(turn / 2) * gap.leaving;
        return append_lines({gap.start, tip, gap.end}, curves);
    }
    const double reach = offset.distance * std::tan(turn / 4);
    append_lines({gap.start, gap.start + reach * gap.leaving, gap.end - reach * gap.arriving, gap.end}, curves);
}

}  // namespace

void close_gaps(std::vector<Bezier>& loop) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
        Bezier& before = loop[i];
        Bezier& after = loop[(i + 1) % loop.size()];
        const auto priority = [](const Bezier& curve) {
            return std::pair(curve.degree() == 1, -polygon_length(curve));
        };
        const Point joint = priority(before) > priority(after) ? before.end() : after.start();
        before = with_ends(before, before.start(), joint);
        after = with_ends(after, joint, after.end());
    }
}

std::vector<Bezier> RawOffset::around(const std::vector<CircularArc>& arcs) const {
    std::vector<Bezier> curves;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        const CircularArc& arc = arcs[i];
        const CircularArc& next = arcs[(i + 1) % arcs.size()];
        curves.push_back(to_bezier(moved(arc, distance)));
        append_join({arc.end, arc.end, arc.arriving, next.leaving, next.after_joint}, *this, curves);
    }
    close_gaps(curves);
    return curves;
}

}  // namespace glyphspline::design
