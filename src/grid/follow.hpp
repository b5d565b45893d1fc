#pragma once

#include "grid/draft.hpp"
#include "grid/grid.hpp"

namespace glyphspline::grid {

/// How closely a guide is to be followed.
struct Aim {
    double distance = 1;
    int probe_density = 1;  ///< Above 1 for a guide with a wiggle that slips between the usual probes.
};

/// The fewest curves found that follow the guide within `aim`, as far as probes can tell: their points from `start`
/// to `end`, both included. What is too small for a curve becomes a line.
[[nodiscard]] std::vector<GridPoint> follow(Guide guide, End start, End end, Aim aim, Curves curves);

}  // namespace glyphspline::grid
