#pragma once

#include "grid/draft.hpp"
#include "grid/grid.hpp"

namespace glyphspline::grid {

/// The fewest curves found that follow the guide within `aim`, as far as probes can tell: their points from `start`
/// to `end`, both included. What is too small for a curve becomes a line.
[[nodiscard]] std::vector<GridPoint> follow(Guide guide, End start, End end, double aim, Curves curves);

}  // namespace glyphspline::grid
