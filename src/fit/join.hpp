#pragma once

#include <vector>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// Clamped splines of one degree, without weights and end to end, as one spline over the parameters 0 to 1.
/// Where two handles are in line, the parameters are scaled to make the joint C1, which saves its control point.
PieceFit join(std::vector<PieceFit> parts);

}  // namespace glyphspline::fitting
