#pragma once

#include <span>
#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// The value at `u` of each of the `knots.size() - degree - 1` basis functions, or of its `nth` derivative.
/// The degree may be 0, or above 7, and `u` may lie outside the domain. The domain's end and the last knot are always
/// taken from the left, and the domain's start and the first knot from the right, so the basis sums to 1 at both ends.
/// Throws Error unless there are at least degree + 2 finite knots that do not decrease and are not all equal.
[[nodiscard]] std::vector<double> basis_functions(int degree, std::span<const double> knots, double u, int nth = 0,
                                                  Side side = Side::right);

}  // namespace glyphspline
