#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "error/refuse.hpp"
#include "glyphspline/bezier.hpp"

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

/// What a stroke follows and is made of. It is a third of a Bezier's size, and all that is done to it is inlined.
struct Segment {
    enum class Kind : std::uint8_t { line, arc, cubic };

    std::array<Point, 4> points;  ///< A line has each end twice, and an arc its apex.
    Kind kind = Kind::cubic;
    double weight = 1;  ///< Of an arc's apex: the cosine of half its angle.

    [[nodiscard]] static Segment line(Point start, Point end) { return {{start, start, end, end}, Kind::line}; }
    [[nodiscard]] static Segment arc(Point start, Point apex, Point end, double weight) {
        return {{start, apex, apex, end}, Kind::arc, weight};
    }

    [[nodiscard]] bool is_line() const { return kind == Kind::line; }
    [[nodiscard]] Point start() const { return points[0]; }
    [[nodiscard]] Point end() const { return points[3]; }
    [[nodiscard]] Point leg(int index) const { return points[index + 1] - points[index]; }
};

[[nodiscard]] inline Segment reversed(Segment segment) {
    std::ranges::reverse(segment.points);
    return segment;
}

[[nodiscard]] inline Bezier to_bezier(const Segment& segment) {
    const auto& p = segment.points;
    if (segment.kind == Segment::Kind::cubic) return Bezier(p);
    if (segment.is_line()) return {p[0], p[3]};
    return Bezier(std::array{p[0], p[1], p[3]}, std::array{1.0, segment.weight, 1.0});
}

/// The unit direction of travel at the start, looking past handles no longer than `shortest`.
[[nodiscard]] inline Point leaving(const Segment& segment, double shortest) {
    for (const int i : {1, 2}) {
        const Point reach = segment.points[i] - segment.start();
        if (dot(reach, reach) > shortest * shortest) return (1 / norm(reach)) * reach;
    }
    return normalized(segment.end() - segment.start());
}

[[nodiscard]] inline Point arriving(const Segment& segment, double shortest) {
    return -leaving(reversed(segment), shortest);
}

// The rest is for lines and cubics.

/// The derivative at `t`.
[[nodiscard]] inline Point velocity(const Segment& segment, double t) {
    if (segment.is_line()) return segment.end() - segment.start();
    const double s = 1 - t;
    return 3 * (s * s * segment.leg(0) + 2 * s * t * segment.leg(1) + t * t * segment.leg(2));
}

[[nodiscard]] inline Point position(const Segment& segment, double t) {
    const auto& [a, b, c, d] = segment.points;
    if (segment.is_line()) return lerp(a, d, t);
    const double s = 1 - t;
    return s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d;
}

/// The part from `from` to `to`.
[[nodiscard]] inline Segment part(const Segment& segment, double from, double to) {
    const Point start = position(segment, from);
    const Point end = position(segment, to);
    if (segment.is_line()) return Segment::line(start, end);
    const double third = (to - from) / 3;
    return {{start, start + third * velocity(segment, from), end - third * velocity(segment, to), end}};
}

}  // namespace glyphspline::paths
