#pragma once

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// Takes one copy of the knot `u` from `spline`, unless it cannot be spared or the curve would then be more than
/// `limit` from `original`. Returns whether it did.
bool try_removal(Spline& spline, double u, const Spline& original, double limit);

}  // namespace glyphspline
