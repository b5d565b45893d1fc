#pragma once

#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline::test {

/// Seeded random splines in a box of about 200 units: every degree, clamped, unclamped and periodic, with and without
/// weights, with simple knots and with knots that repeat up to the degree, at the seam too. None is broken.
std::vector<Spline> assorted_splines();

/// `count` + 1 evenly spaced parameters from one end of `interval` to the other.
std::vector<double> parameters_across(Interval interval, int count = 50);

}  // namespace glyphspline::test
