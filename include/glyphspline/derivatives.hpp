#pragma once

#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// A rational curve has derivatives of every order, but they grow like factorials and soon leave a double's range.
inline constexpr int max_derivative = 64;

/// The `nth` derivative at `u`; the 0th is the point. At a knot, `side` says which span speaks.
/// Throws Error if `u` lies outside an open spline's domain, or `nth` outside 0 to `max_derivative`.
[[nodiscard]] Point derivative(const Spline& spline, double u, int nth = 1, Side side = Side::right);

/// The unit direction of travel at `u`, also where the curve stands still for an instant. Zero if it never moves on.
[[nodiscard]] Point tangent(const Spline& spline, double u, Side side = Side::right);

/// The signed curvature, positive where the curve turns left. It is taken as 0 where the first derivative vanishes.
[[nodiscard]] double curvature(const Spline& spline, double u, Side side = Side::right);

/// The stages of de Boor's algorithm: first the degree + 1 control points that shape the span, then one point fewer
/// at each stage, and last the point of the curve.
[[nodiscard]] std::vector<std::vector<Point>> de_boor_triangle(const Spline& spline, double u, Side side = Side::right);

/// The first derivative as a spline over the same parameters, one degree lower. That of a polygon keeps degree 1, and
/// that of a rational curve has twice the degree, so Error is thrown for rational curves above degree 3.
[[nodiscard]] Spline hodograph(const Spline& spline);

}  // namespace glyphspline
