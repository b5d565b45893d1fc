#pragma once

#include <optional>
#include <span>
#include <vector>

#include "grid/grid.hpp"

namespace glyphspline::grid {

/// In radians. A joint that turns by less was meant to be smooth: an earlier rounding leaves kinks of this size.
inline constexpr double smooth_turn = 0.07;

/// A line, or a smooth stretch along which neither x nor y turns back by a visible amount.
struct Arc {
    std::vector<Bezier> segments;

    /// The unit directions of travel at its ends. One that is all but level or upright is exactly so.
    Point leaving;
    Point arriving;

    [[nodiscard]] Point start() const { return segments.front().start(); }
    [[nodiscard]] Point end() const { return segments.back().end(); }
    [[nodiscard]] bool is_line() const { return segments.size() == 1 && segments.front().degree() == 1; }
};

/// An unbroken contour, cut at its corners, its extremes and the ends of its lines.
struct Chain {
    std::vector<Arc> arcs;
    bool closed = false;
    Point origin;  ///< Where the contour started before it was cut.

    [[nodiscard]] std::vector<Bezier> segments() const;
};

[[nodiscard]] std::vector<Chain> cut_into_arcs(const Glyph& glyph);

/// The points of segments that a font can hold as they are, without the end of the last; else nothing.
[[nodiscard]] std::optional<std::vector<GridPoint>> points_as_drawn(std::span<const Bezier> segments, bool closed,
                                                                    Curves curves);

[[nodiscard]] inline bool is_level(Point direction) {
    return direction.x == 0 || direction.y == 0;
}

/// Halves go up, so that rounding does not depend on which side of an axis a shape lies.
[[nodiscard]] inline Point nearest_on_grid(Point point) {
    return {std::floor(point.x + 0.5), std::floor(point.y + 0.5)};
}

}  // namespace glyphspline::grid
