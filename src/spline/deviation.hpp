#pragma once

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// As the public `deviation`, over the parameters of `range` alone, which both curves must have.
double deviation(const Spline& a, const Spline& b, Interval range);

}  // namespace glyphspline
