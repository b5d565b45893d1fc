#pragma once

#include <array>
#include <utility>

#include "error/refuse.hpp"
#include "geometry/path_segment.hpp"

namespace glyphspline::paths {

/// Of a coordinate: what rounding can make of it in a long calculation.
inline constexpr double rounding = 1e-13;

inline void check_point(Point point) {
    constexpr double farthest = 1e30;  // Powers of lengths must not overflow.
    if (std::abs(point.x) <= farthest && std::abs(point.y) <= farthest) return;
    refuse("a path's coordinates must be finite, and within ±{:g}, not ({}, {})", farthest, point.x, point.y);
}

inline void check_path_tolerance(double tolerance) {
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the tolerance must be above 0, not {}", tolerance);
}

/// A part of a stroke's outline. One of degree 2 is a circular arc.
struct Edge : Segment {
    double weight = 1;  ///< Of an arc's apex: the cosine of half its angle.

    [[nodiscard]] static Edge line(Point start, Point end) { return {Segment::line(start, end)}; }
    [[nodiscard]] static Edge arc(Point start, Point apex, Point end, double weight) {
        return {{start, apex, apex, end, 2}, weight};
    }

    [[nodiscard]] Edge reversed() const { return {Segment::reversed(), weight}; }
};

[[nodiscard]] inline Bezier to_bezier(const Edge& edge) {
    if (edge.degree == 1) return {edge.start, edge.end};
    if (edge.degree == 3) return {edge.start, edge.first, edge.second, edge.end};
    return Bezier(std::array{edge.start, edge.first, edge.end}, std::array{1.0, edge.weight, 1.0});
}

// The rest is for what a stroke follows: lines and cubics.

[[nodiscard]] inline bool is_line(const Segment& segment) {
    return segment.degree == 1;
}

/// The segment with `map` applied to each point.
[[nodiscard]] Segment mapped(const Segment& segment, const auto& map) {
    return {map(segment.start), map(segment.first), map(segment.second), map(segment.end), segment.degree};
}

/// Of its control polygon.
[[nodiscard]] inline std::array<Point, 3> legs_of(const Segment& segment) {
    return {segment.first - segment.start, segment.second - segment.first, segment.end - segment.second};
}

/// The unit direction of travel at the start, looking past handles no longer than `shortest`.
[[nodiscard]] inline Point leaving(const Segment& segment, double shortest) {
    for (const Point reach : {segment.first - segment.start, segment.second - segment.start}) {
        if (dot(reach, reach) > shortest * shortest) return (1 / norm(reach)) * reach;
    }
    return normalized(segment.end - segment.start);
}

[[nodiscard]] inline Point arriving(const Segment& segment, double shortest) {
    return -leaving(segment.reversed(), shortest);
}

/// The derivative at `t`.
[[nodiscard]] inline Point velocity(const Segment& segment, double t) {
    if (is_line(segment)) return segment.end - segment.start;
    const auto [a, b, c] = legs_of(segment);
    const double s = 1 - t;
    return 3 * (s * s * a + 2 * s * t * b + t * t * c);
}

[[nodiscard]] inline Point position(const Segment& segment, double t) {
    const auto& [a, b, c, d, degree] = segment;
    if (degree == 1) return lerp(a, d, t);
    const double s = 1 - t;
    return s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
}

/// The part from `from` to `to`.
[[nodiscard]] inline Segment part(const Segment& segment, double from, double to) {
    const Point start = position(segment, from);
    const Point end = position(segment, to);
    if (is_line(segment)) return Segment::line(start, end);
    const double third = (to - from) / 3;
    return {start, start + third * velocity(segment, from), end - third * velocity(segment, to), end, 3};
}

}  // namespace glyphspline::paths
