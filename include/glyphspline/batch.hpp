#pragma once

#include <span>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// Sets each of `values` to the point, or the `nth` derivative, at the parameter in the same place. This is the fast
/// way to evaluate many parameters: they may come in any order, and sorted ones are fastest. The values are those of
/// `derivative` from the right, up to rounding, whose last bits depend on the processor.
/// Throws Error as that does, or if the two sizes differ.
void evaluate(const Spline& spline, std::span<const double> parameters, std::span<Point> values, int nth = 0);

}  // namespace glyphspline
