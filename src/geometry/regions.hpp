#pragma once

#include <span>

#include "glyphspline/box.hpp"

// What lies in a box or a polygon.

namespace glyphspline {

constexpr Box box_of(std::span<const Point> points) {
    Box box;
    for (const Point point : points) box.include(point);
    return box;
}

constexpr bool contains(const Box& box, Point point) {
    return box.min.x <= point.x && point.x <= box.max.x && box.min.y <= point.y && point.y <= box.max.y;
}

constexpr bool contains(const Box& box, const Box& other) {
    return contains(box, other.min) && contains(box, other.max);
}

/// Whether each reaches into the other's inside. Boxes that only touch do not.
constexpr bool overlap(const Box& a, const Box& b) {
    return a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y;
}

constexpr bool are_apart(const Box& a, const Box& b, double gap = 0) {
    return a.min.x - b.max.x > gap || b.min.x - a.max.x > gap || a.min.y - b.max.y > gap || b.min.y - a.max.y > gap;
}

/// What the edge from `start` to `end` adds to the winding number of `point`.
constexpr int crossing(Point start, Point end, Point point) {
    const int upward = int(end.y > point.y) - int(start.y > point.y);
    return upward != 0 && upward * cross(end - start, point - start) > 0 ? upward : 0;
}

}  // namespace glyphspline
