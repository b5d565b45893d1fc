#pragma once

#include <optional>
#include <vector>

#include "grid/grid.hpp"

// All masters of a variable glyph on the grid, with points that correspond.

namespace glyphspline {

/// The default and then each master, interpolation-compatible. All have one `error_bound`, which holds at every
/// location. Contours that are lines and curves of this kind already keep their points, rounded.
/// Cubics have whole coordinates, as in a UFO. Quadratics have whole deltas, as in gvar, and so may have fractions at a
/// master that lies within another's region. Throws Error unless `tolerance` is positive, and for a contour with a gap.
[[nodiscard]] std::vector<GridOutline> masters_to_grid(const Glyph& glyph, double tolerance, Curves curves);

/// The same with fewer points, as a glyph with its bound. Nothing if the glyph is of this kind and would save none.
[[nodiscard]] std::optional<Glyph> simplify_masters(const Glyph& glyph, double tolerance, Curves curves);

}  // namespace glyphspline
