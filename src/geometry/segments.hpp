#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "glyphspline/bezier.hpp"

// What several modules ask of Bézier segments.

namespace glyphspline {

/// The segment with the same weights and `point_of(i)` for its control point i.
template <class PointOf>
Bezier with_points(const Bezier& curve, const PointOf& point_of) {
    const std::size_t order = curve.points().size();
    std::array<Point, max_order> points;
    std::array<double, max_order> weights{};
    for (int i = 0; i <= curve.degree(); ++i) {
        points[i] = point_of(i);
        weights[i] = curve.weight(i);
    }
    return Bezier(std::span(points).first(order), std::span(weights).first(curve.is_rational() ? order : 0));
}

inline Bezier with_ends(const Bezier& curve, Point start, Point end) {
    return with_points(curve, [&](int i) { return i == 0 ? start : i == curve.degree() ? end : curve[i]; });
}

inline double polygon_length(const std::vector<Point>& points) {
    double length = 0;
    for (std::size_t i = 1; i < points.size(); ++i) length += distance(points[i - 1], points[i]);
    return length;
}

inline Box control_box_of(std::span<const Bezier> segments) {
    Box box;
    for (const Bezier& segment : segments) box.include(control_box(segment));
    return box;
}

/// Whether no leg of the polygon runs back along the chord by more than `slack`, so that the curve cannot cross itself.
inline bool advances(const Bezier& curve, double slack = 0) {
    const Point along = curve.end() - curve.start();
    const double least = slack > 0 ? -slack * norm(along) : 0;
    for (int i = 0; i < curve.degree(); ++i) {
        if (dot(curve[i + 1] - curve[i], along) < least) return false;
    }
    return along != Point{};
}

/// The lightest weight and the heaviest.
inline std::pair<double, double> weight_range(const Bezier& curve) {
    std::pair range(curve.weight(0), curve.weight(0));
    for (int i = 1; curve.is_rational() && i <= curve.degree(); ++i) {
        range = {std::min(range.first, curve.weight(i)), std::max(range.second, curve.weight(i))};
    }
    return range;
}

/// Calls `visit(part, from, to)` with halves of halves of the curve, in order, in each of which no weight is more than
/// `ratio` times another. Where weights are uneven, most of the curve lies in a sliver of its parameters.
template <class Visitor>
void for_each_even_part(const Bezier& curve, double ratio, const Visitor& visit, double from = 0, double to = 1,
                        int halvings_left = 128) {  // More than any spline's weights need.
    const auto [lightest, heaviest] = weight_range(curve);
    if (!(heaviest > ratio * lightest && lightest > 0) || halvings_left == 0) return visit(curve, from, to);
    const auto [first, second] = split(curve, 0.5);
    for_each_even_part(first, ratio, visit, from, (from + to) / 2, halvings_left - 1);
    for_each_even_part(second, ratio, visit, (from + to) / 2, to, halvings_left - 1);
}

}  // namespace glyphspline
