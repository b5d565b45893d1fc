#pragma once

#include <span>
#include <vector>

#include "glyphspline/spline.hpp"

// Knot vectors are in the full form, points + degree + 1 knots, unless they are said to be short or periodic.

namespace glyphspline {

/// The most control points that an operation will make: a gigabyte or two while it works.
inline constexpr std::size_t max_control_points = 20'000'000;

/// A distinct knot.
struct Knot {
    double value = 0;
    int multiplicity = 1;

    friend constexpr bool operator==(Knot, Knot) = default;
};

/// 0, 1, 2 and so on, unclamped: the domain starts at `degree`.
[[nodiscard]] std::vector<double> uniform_knots(int degree, std::size_t point_count);

/// Clamped, with spans of length 1 from 0. Throws Error unless there are more points than the degree.
[[nodiscard]] std::vector<double> clamped_knots(int degree, std::size_t point_count);

/// Clamped or periodic knots from 0, whose spans are as long as the legs of the control polygon that shape them, and 1
/// on average. Throws Error unless there are more points than the degree.
[[nodiscard]] std::vector<double> chord_length_knots(int degree, std::span<const Point> points, bool periodic = false);

/// The full form of knots that lack the first and the last, which shape nothing (Farin's and Rhino's convention).
/// An end that is not clamped is continued at its own spacing.
[[nodiscard]] std::vector<double> knots_from_short_form(std::span<const double> short_knots);

/// Each value, repeated. Throws Error unless the values increase and the multiplicities are positive.
[[nodiscard]] std::vector<double> knots_from_multiplicities(std::span<const Knot> distinct);

/// The distinct values of a knot vector. Knots are distinct unless they are equal to the bit.
[[nodiscard]] std::vector<Knot> distinct_knots(std::span<const double> knots);

/// The distinct knots from one end of the domain to the other, with their multiplicities in the whole knot vector.
/// The seam of a periodic spline comes first and last, both times with its whole multiplicity.
[[nodiscard]] std::vector<Knot> breakpoints(const Spline& spline);

/// The number of spans in the domain that are not empty.
[[nodiscard]] std::size_t segment_count(const Spline& spline);

/// How many derivatives a knot leaves continuous whatever the control points are: 0 at a corner, -1 at a break.
[[nodiscard]] constexpr int continuity(int degree, Knot knot) {
    return degree - knot.multiplicity;
}

/// The parameter that belongs to each control point: the mean of `degree` knots, or for degree 0 the span's middle.
[[nodiscard]] std::vector<double> greville_abscissae(int degree, std::span<const double> knots);

/// They increase, so the first few of a periodic spline lie before its domain.
[[nodiscard]] std::vector<double> greville_abscissae(const Spline& spline);

}  // namespace glyphspline
