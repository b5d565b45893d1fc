#pragma once

#include <cmath>

namespace glyphspline {

/// A point or a vector in font units, y up.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr bool operator==(Point, Point) = default;
    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
    friend constexpr Point operator*(double s, Point a) { return {s * a.x, s * a.y}; }
    friend constexpr Point operator*(Point a, double s) { return s * a; }
    friend constexpr Point operator/(Point a, double s) { return {a.x / s, a.y / s}; }
    constexpr Point& operator+=(Point b) { return *this = *this + b; }
    constexpr Point& operator-=(Point b) { return *this = *this - b; }
};

[[nodiscard]] constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive when `b` points to the left of `a`.
[[nodiscard]] constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/// `a` turned a quarter turn to the left.
[[nodiscard]] constexpr Point perpendicular(Point a) {
    return {-a.y, a.x};
}

[[nodiscard]] inline double norm(Point a) {
    return std::sqrt(dot(a, a));
}

[[nodiscard]] inline double distance(Point a, Point b) {
    return norm(b - a);
}

/// `a` at length 1. The zero vector stays zero.
[[nodiscard]] inline Point normalized(Point a) {
    const double length = norm(a);
    return length > 0 ? a / length : a;
}

/// The turn from the direction `a` to the direction `b` in radians, positive to the left.
[[nodiscard]] inline double angle_between(Point a, Point b) {
    return std::atan2(cross(a, b), dot(a, b));
}

[[nodiscard]] inline bool is_finite(Point a) {
    return std::isfinite(a.x) && std::isfinite(a.y);
}

/// The point at `t` on the way from `a` to `b`. Exact at both ends, and in any coordinate that they share.
[[nodiscard]] constexpr Point lerp(Point a, Point b, double t) {
    return t < 0.5 ? a + t * (b - a) : b - (1 - t) * (b - a);
}

/// The distance from `point` to the line segment from `a` to `b`.
[[nodiscard]] inline double distance_to_segment(Point point, Point a, Point b) {
    const double along = dot(point - a, b - a);
    const double length_squared = dot(b - a, b - a);
    if (along <= 0) return distance(point, a);
    if (along >= length_squared) return distance(point, b);
    return std::abs(cross(b - a, point - a)) / std::sqrt(length_squared);
}

}  // namespace glyphspline
