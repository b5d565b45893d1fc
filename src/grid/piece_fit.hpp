#pragma once

#include "grid/grid.hpp"
#include "grid/grid_curve.hpp"

namespace glyphspline::grid {

/// How closely a source is to be followed.
struct Aim {
    double distance = 1;
    int sample_density = 1;  ///< Above 1 for a source with a wiggle that slips between the usual samples.
};

/// The fewest curves found that follow the segments within `aim`, as far as samples can tell: their points from `start`
/// to `end`, both included. What is too small for a curve becomes a line.
[[nodiscard]] std::vector<GridPoint> fit_between(std::span<const Bezier> segments, End start, End end, Aim aim,
                                                 Curves curves);

}  // namespace glyphspline::grid
