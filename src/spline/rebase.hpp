#pragma once

#include <span>
#include <vector>

#include "glyphspline/knots.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {

/// The curve of `source` in another basis, which must hold it over its own domain: the degree is the same or one
/// higher, and no knot leaves it smoother than before. The time is linear in the two sizes.
Spline rebase(const Spline& source, Form form, int degree, std::vector<double> knots);

/// The periodic or the clamped knot vector with these breakpoints, which are as `breakpoints` gives them.
std::vector<double> knot_vector(Form form, int degree, std::vector<Knot> breaks);

}  // namespace glyphspline
