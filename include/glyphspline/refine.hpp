#pragma once

#include <optional>
#include <span>

#include "glyphspline/spline.hpp"

// Changes of knots and of degree. All keep the parameters of the curve's points.

namespace glyphspline {

struct BoundedSpline {
    Spline spline;

    /// The most that any point of the curve has moved, as `deviation` bounds it.
    double error_bound = 0;
};

/// The same curve with `u` inserted `times` times (Boehm's algorithm).
/// Throws Error if `u` lies outside an open spline's domain or would repeat more often than the degree.
[[nodiscard]] Spline insert_knot(const Spline& spline, double u, int times = 1);

/// The same curve with all of `knots` inserted, in any order (the Oslo algorithm). For sorted knots the time is linear
/// in the result. Throws Error as `insert_knot` does.
[[nodiscard]] Spline insert_knots(const Spline& spline, std::span<const double> knots);

/// The same curve with every span halved `times` times. Throws Error if that passes `max_control_points`.
[[nodiscard]] Spline subdivide(const Spline& spline, int times = 1);

/// The curve without one copy of the knot `u`, or nothing if that would move it by more than `tolerance`.
/// Rounding is allowed for, so a tolerance of 0 undoes an insertion. Without its seam, a periodic spline starts at
/// the next knot. Throws Error if `u` is no knot, is needed to end the domain, or leaves too few points for the degree.
[[nodiscard]] std::optional<Spline> remove_knot(const Spline& spline, double u, double tolerance);

/// The curve without all the knots that `tolerance` lets go. At 0 it undoes `to_bezier_form`.
/// The domain stays. The time is quadratic, so Error is thrown above 20,000 control points.
[[nodiscard]] BoundedSpline remove_knots(const Spline& spline, double tolerance);

/// The same curve, as smooth as before, at a higher degree: each knot gains `by` copies and no knot is new.
/// An open spline comes back clamped. Throws Error if the degree would pass 7.
[[nodiscard]] Spline raise_degree(const Spline& spline, int by = 1);

/// The curve at a lower degree, with the knots that `tolerance` needs. Ends, corners and, above degree 1, end tangents
/// are kept. It is exact where the curve allows, and undoes `raise_degree`. An open spline comes back clamped.
/// Throws Error if the degree would fall below 1, or the tolerance cannot be reached.
[[nodiscard]] BoundedSpline reduce_degree(const Spline& spline, int by, double tolerance);

/// A bound on the distance between the points of two curves at equal parameters, and so on their Hausdorff distance.
/// It comes from convex hulls, and holds up to the rounding of coordinates.
/// Throws Error unless `b` is periodic or its domain holds that of `a`.
[[nodiscard]] double deviation(const Spline& a, const Spline& b);

}  // namespace glyphspline
