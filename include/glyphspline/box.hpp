#pragma once

#include <algorithm>
#include <limits>

#include "glyphspline/point.hpp"

namespace glyphspline {

/// An upright rectangle. By default it is empty: it holds no point at all.
struct Box {
    Point min{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    Point max{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

    [[nodiscard]] constexpr bool empty() const { return min.x > max.x || min.y > max.y; }
    [[nodiscard]] constexpr double width() const { return empty() ? 0 : max.x - min.x; }
    [[nodiscard]] constexpr double height() const { return empty() ? 0 : max.y - min.y; }
    [[nodiscard]] constexpr double longer_side() const { return std::max(width(), height()); }
    [[nodiscard]] constexpr Point center() const { return empty() ? Point{} : (min + max) / 2; }

    /// Grows to hold `other`.
    constexpr void include(const Box& other) {
        min = {std::min(min.x, other.min.x), std::min(min.y, other.min.y)};
        max = {std::max(max.x, other.max.x), std::max(max.y, other.max.y)};
    }
    constexpr void include(Point point) { include(Box{point, point}); }

    friend constexpr bool operator==(const Box&, const Box&) = default;
};

/// `box` with `margin` added on every side.
[[nodiscard]] constexpr Box inflated(const Box& box, double margin) {
    return {box.min - Point{margin, margin}, box.max + Point{margin, margin}};
}

}  // namespace glyphspline
