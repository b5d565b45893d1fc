#pragma once

#include <vector>

#include "formats/remarks.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::dxf {

/// Ends this close, as a share of the drawing's longer side, are taken to meet.
inline constexpr double chain_gap = 1e-5;

/// The same share where coordinates are rounded, however coarsely.
inline constexpr double widest_chain_gap = 2e-3;

/// Joins runs of splines whose ends meet, in any order and direction, and closes those that return to their start.
/// Only runs that agree in `filled` are joined, and none of them is empty. Repeats that add nothing are left out.
/// `rounding` is how far apart the file's decimals may have put ends that meet. Gaps that stay open are told of.
[[nodiscard]] std::vector<Contour> chain(std::vector<Contour> runs, double rounding, Remarks& remarks);

}  // namespace glyphspline::dxf
