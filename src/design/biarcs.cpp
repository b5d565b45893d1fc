// Each curve is halved until a biarc, two circular arcs that meet smoothly, follows it (Bolton, "Biarc curves", 1975).
// Samples decide that, and the whole chain is proved afterwards.

#include "design/biarcs.hpp"

#include <algorithm>

#include "geometry/segments.hpp"
#include "glyphspline/distance.hpp"

namespace glyphspline::design {
namespace {

constexpr double widest_angle = 0.6;  // In radians, between a biarc's chord and either end.
constexpr double no_angle = 1e-9;

/// The distance from the arc's circle or line, of a point that is near it.
double distance_from(const CircularArc& arc, Point point) {
    const Point chord = arc.end - arc.start;
    const double curvature = 2 * cross(arc.leaving, chord) / dot(chord, chord);
    const Point reach = point - arc.start;
    return std::abs(cross(arc.leaving, reach) - curvature * dot(reach, reach) / 2);
}

/// The biarc whose joint is equally far from both ends, which exists for S-shapes too.
std::array<CircularArc, 2> biarc(const CircularArc& ends, double start_angle, double end_angle) {
    const Point chord = ends.end - ends.start;
    const Point joint = ends.start + chord / 2 + std::tan((start_angle - end_angle) / 4) / 2 * perpendicular(chord);
    const Point half = normalized(joint - ends.start);
    const Point direction = 2 * dot(ends.leaving, half) * half - ends.leaving;
    return {{{ends.start, joint, ends.leaving, direction}, {joint, ends.end, direction, ends.arriving}}};
}

bool follows(const std::array<CircularArc, 2>& arcs, const Bezier& curve, double tolerance) {
    constexpr int steps = 10;
    for (int i = 1; i < steps; ++i) {
        const Point point = evaluate(curve, double(i) / steps);
        const bool past_joint = dot(point - arcs[0].end, arcs[0].arriving) > 0;
        if (distance_from(arcs[past_joint ? 1 : 0], point) > tolerance) return false;
    }
    return true;
}

void append_arcs(const Bezier& curve, double tolerance, std::vector<CircularArc>& arcs) {
    const double no_length = tolerance / 100;
    const Point along = normalized(curve.end() - curve.start());
    if (curve.degree() == 1 || polygon_length(curve) < tolerance) {
        if (along != Point{}) arcs.push_back({curve.start(), curve.end(), along, along});
        return;
    }
    const CircularArc ends{curve.start(), curve.end(), start_direction(curve, no_length),
                           end_direction(curve, no_length)};
    const double start_angle = angle_between(along, ends.leaving);
    const double end_angle = angle_between(along, ends.arriving);
    const double angle = std::max(std::abs(start_angle), std::abs(end_angle));
    if (angle < widest_angle && advances(curve, no_length)) {
        if (const auto pair = biarc(ends, start_angle, end_angle); follows(pair, curve, tolerance)) {
            if (angle < no_angle) return arcs.push_back({curve.start(), curve.end(), along, along});
            arcs.insert(arcs.end(), pair.begin(), pair.end());
            return;
        }
    }
    const auto [first, second] = split(curve, 0.5);
    append_arcs(first, tolerance, arcs);
    append_arcs(second, tolerance, arcs);
}

}  // namespace

Bezier to_bezier(const CircularArc& arc) {
    if (arc.leaving == arc.arriving) return {arc.start, arc.end};
    const double half_turn = angle_between(arc.leaving, arc.arriving) / 2;
    const Point apex = lerp(arc.start, arc.end, 0.5) - std::tan(half_turn) / 2 * perpendicular(arc.end - arc.start);
    return Bezier(std::array{arc.start, apex, arc.end}, std::array{1.0, std::cos(half_turn), 1.0});
}

std::vector<CircularArc> reversed(std::vector<CircularArc> arcs) {
    std::ranges::reverse(arcs);
    for (CircularArc& arc : arcs) arc = {arc.end, arc.start, -arc.arriving, -arc.leaving};
    return arcs;
}

BiarcFit fit_biarcs(std::span<const Bezier> segments, double tolerance) {
    BiarcFit fit;
    for (const Bezier& segment : segments) {
        const std::size_t first = fit.arcs.size();
        append_arcs(segment, tolerance / 2, fit.arcs);
        if (fit.arcs.size() > first) fit.arcs[first].after_joint = true;
    }
    if (fit.arcs.empty()) return {{}, tolerance};
    std::vector<Bezier> curves;
    std::ranges::transform(fit.arcs, std::back_inserter(curves), [](const CircularArc& arc) { return to_bezier(arc); });
    fit.error_bound = hausdorff_distance(segments, curves, tolerance / 2).upper;
    return fit;
}

}  // namespace glyphspline::design
