#pragma once

#include <span>

#include "glyphspline/spline.hpp"

// Each peer evaluates a clamped spline in the fastest way that it offers, set-up included.

namespace glyphspline::bench {

/// Points only, at degree 2, 3, 5 or 7, which Eigen gets as a constant.
void evaluate_with_eigen(const Spline& spline, std::span<const double> parameters, std::span<Point> values);

/// Points only.
void evaluate_with_gsl(const Spline& spline, std::span<const double> parameters, std::span<Point> values);

/// Points or first derivatives, with or without weights, through the adaptor that caches a span's polynomial.
void evaluate_with_occt(const Spline& spline, std::span<const double> parameters, std::span<Point> values, int nth);

}  // namespace glyphspline::bench
