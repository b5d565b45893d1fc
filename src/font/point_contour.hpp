#pragma once

#include <span>

#include "glyphspline/point.hpp"

namespace glyphspline {

/// The low bits of a point's tag, in FreeType's outlines and in `glyf`.
enum PointTag { quadratic_control = 0, on_curve = 1, cubic_control = 2 };

/// Draws one contour of tagged points, but for a closing line. FT_Outline_Decompose would round the implied points.
void draw_contour(std::span<const Point> points, const char* tags, auto& pen) {
    const std::size_t count = points.size();
    const auto next = [&](std::size_t i) { return i + 1 == count ? 0 : i + 1; };
    const auto tag = [&](std::size_t i) { return tags[i] & (on_curve | cubic_control); };
    const auto joint_after = [&](std::size_t i) {
        const std::size_t after = next(i);
        return 0.5 * (points[tag(after) == on_curve ? after : i] + points[after]);
    };

    std::size_t start = 0;
    while (start < count && tag(start) != on_curve) ++start;
    const bool has_on_curve_point = start < count;
    if (!has_on_curve_point) start = 0;
    pen.move_to(has_on_curve_point ? points[start] : joint_after(start));
    for (std::size_t i = start, left = count - int(has_on_curve_point); left > 0; --left) {
        i = next(i);
        if (tag(i) == on_curve) {
            pen.line_to(points[i]);
            continue;
        }
        if (tag(i) == quadratic_control) {
            pen.quadratic_to(points[i], joint_after(i));
        } else {
            pen.cubic_to(points[i], points[next(i)], points[next(next(i))]);
            if (left > 1) i = next(i), --left;
        }
        if (left > 1 && tag(next(i)) == on_curve) i = next(i), --left;
    }
}

}  // namespace glyphspline
