#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fit/source/cuts.hpp"
#include "grid/grid.hpp"

namespace glyphspline::grid {

using fitting::Piece;

/// In radians. A joint that turns by less was meant to be smooth: an earlier rounding leaves kinks of this size.
inline constexpr double smooth_turn = 0.07;

/// An unbroken contour, cut at its corners, its extremes and the ends of its lines.
struct CutRun {
    fitting::Run source;

    /// Lines, and smooth curves along which neither x nor y turns back by a visible amount. Each has both its cones,
    /// whose axes are exactly horizontal or vertical if they are nearly so.
    std::vector<Piece> pieces;
};

[[nodiscard]] std::vector<CutRun> cut_into_monotone_pieces(const Glyph& glyph);

/// The points of lines and of curves of this kind, without the end of the last. Nothing if there is any other curve.
[[nodiscard]] std::optional<std::vector<GridPoint>> unrounded_points(std::span<const Bezier> segments, bool closed,
                                                                     Curves curves);

/// The same if they are on the grid, so that a font can hold them as they are; else nothing.
[[nodiscard]] std::optional<std::vector<GridPoint>> points_as_drawn(std::span<const Bezier> segments, bool closed,
                                                                    Curves curves);

[[nodiscard]] inline bool is_axis_aligned(Point direction) {
    return direction.x == 0 || direction.y == 0;
}

/// Halves go up, so that rounding does not depend on which side of an axis a shape lies.
[[nodiscard]] inline Point nearest_on_grid(Point point) {
    return {std::floor(point.x + 0.5), std::floor(point.y + 0.5)};
}

}  // namespace glyphspline::grid
