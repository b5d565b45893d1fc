#pragma once

#include <algorithm>
#include <span>

#include "glyphspline/path.hpp"

// What a Path is made of, for the stroker and the rasterizer. It is a third of a Bezier's size, and all inline.

namespace glyphspline {

/// A line, a quadratic or a cubic. A quadratic has its control point twice and a line its ends, so the four points are
/// a convex hull for any degree.
struct Segment {
    Point start;
    Point first;
    Point second;
    Point end;
    int degree = 1;

    /// From its two, three or four Bézier points.
    static Segment of(std::span<const Point> points) {
        const int degree = int(points.size()) - 1;
        return {points[0], points[degree / 2], points[degree / 2 + degree % 2], points[degree], degree};
    }
    static Segment line(Point start, Point end) { return {start, start, end, end, 1}; }

    [[nodiscard]] Segment reversed() const { return {end, second, first, start, degree}; }
    [[nodiscard]] double top() const { return std::max(start.y, end.y); }  ///< If it is monotone, as is `bottom`.
    [[nodiscard]] double bottom() const { return std::min(start.y, end.y); }

    friend bool operator==(const Segment&, const Segment&) = default;
};

/// Continues the path to the segment's end.
inline void append(const Segment& segment, Path& path) {
    if (segment.degree == 1) return path.line_to(segment.end);
    if (segment.degree == 2) return path.quadratic_to(segment.first, segment.end);
    path.cubic_to(segment.first, segment.second, segment.end);
}

}  // namespace glyphspline
