// The offset of a circular arc is a concentric arc, so a chain of them is offset exactly. Loops are left in, for
// winding numbers to remove (Chen and McMains, "Polygon offsetting by computing winding numbers", 2005).

#include "design/raw_offset.hpp"

#include <algorithm>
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

/// The lines of a mitre, whose ends are within `heights`, with a horizontal one for the part that is not.
std::vector<Point> cut_off(std::vector<Point> mitre, Interval heights, double slack) {
    const auto is_beyond = [&](Point point) {
        return point.y > heights.end + slack || point.y < heights.start - slack;
    };
    const auto first = std::find_if(mitre.begin() + 1, mitre.end() - 1, is_beyond);
    if (first == mitre.end() - 1) return mitre;
    const auto last = std::find_if_not(first, mitre.end() - 1, is_beyond);
    const double height = std::clamp(first->y, heights.start, heights.end);
    const auto crossing_of = [&](Point within, Point beyond) {
        return lerp(within, beyond, std::clamp((height - within.y) / (beyond.y - within.y), 0.0, 1.0));
    };
    const std::initializer_list<Point> cut{crossing_of(first[-1], *first), crossing_of(*last, last[-1])};
    mitre.insert(mitre.erase(first, last), cut);
    mitre.erase(std::unique(mitre.begin(), mitre.end()), mitre.end());
    return mitre;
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
void append_join(const CircularArc& corner, const RawOffset& offset, Interval heights, std::vector<Bezier>& curves) {
    const double slack = offset.distance / 20;  // Less is not worth another point.
    const CircularArc gap = moved(corner, offset.distance);
    if (distance(gap.start, gap.end) <= offset.no_gap) return;
    const bool turns_back = offset.distance * norm(corner.leaving + corner.arriving) <= offset.no_gap;
    const double turn = turns_back ? pi : angle_between(corner.leaving, corner.arriving);
    if (turn < 0) return append_lines({gap.start, corner.start, gap.end}, curves);
    if (offset.joins == Joins::round || !corner.after_joint) return append_round(corner, turn, offset.distance, curves);
    if (mitre_limit * std::cos(turn / 2) >= 1) {
        const Point tip = gap.start + offset.distance * std::tan(turn / 2) * gap.leaving;
        return append_lines(cut_off({gap.start, tip, gap.end}, heights, slack), curves);
    }
    const double reach = offset.distance * std::tan(turn / 4);
    const std::vector<Point> bevel{gap.start, gap.start + reach * gap.leaving, gap.end - reach * gap.arriving, gap.end};
    append_lines(cut_off(bevel, heights, slack), curves);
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

std::vector<Bezier> RawOffset::around(const std::vector<CircularArc>& arcs, Interval heights) const {
    std::vector<Bezier> curves;
    for (std::size_t i = 0; i < arcs.size(); ++i) {
        const CircularArc& arc = arcs[i];
        const CircularArc& next = arcs[(i + 1) % arcs.size()];
        curves.push_back(to_bezier(moved(arc, distance)));
        append_join({arc.end, arc.end, arc.arriving, next.leaving, next.after_joint}, *this, heights, curves);
    }
    close_gaps(curves);
    return curves;
}

}  // namespace glyphspline::design
