#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "geometry/homogeneous.hpp"
#include "glyphspline/spline.hpp"

// Open and periodic splines alike: span j runs from knot_at(j) to knot_at(j + 1), may be empty, and is shaped by
// point_at(j) to point_at(j + degree). All wrapping of indices happens here.

namespace glyphspline {

/// The number of spans in the domain, empty ones included.
std::ptrdiff_t span_count(const Spline& spline);

/// The knot at which span `index` starts. From -degree to span_count + degree if open; any index if periodic.
double knot_at(const Spline& spline, std::ptrdiff_t index);

/// The lifted control point `index`, which may be any integer if the spline is periodic.
Homogeneous point_at(const Spline& spline, std::ptrdiff_t index);

/// A parameter within the domain, and the span that holds it, which is never empty.
struct Location {
    std::ptrdiff_t span;
    double u;
};

/// Wraps `u` if the spline is periodic. Otherwise throws Error if it lies outside the domain.
Location locate(const Spline& spline, double u, Side side = Side::right);

/// All that shapes one span.
struct LocalSpan {
    int degree;
    std::array<double, std::size_t{2} * max_degree> knots;  ///< `degree` up to the span's start, `degree` from its end.
    HomogeneousPolygon points;

    [[nodiscard]] Interval interval() const { return {knots[degree - 1], knots[degree]}; }
    [[nodiscard]] bool empty() const { return interval().length() == 0; }

    /// The symmetric multi-affine form of the span's polynomial, at `degree` arguments.
    [[nodiscard]] Homogeneous blossom(std::span<const double> arguments) const;

    [[nodiscard]] Homogeneous evaluate(double u) const;

    /// The span's Bézier points.
    [[nodiscard]] HomogeneousPolygon bezier_points() const;
};

LocalSpan local_span(const Spline& spline, std::ptrdiff_t index);

}  // namespace glyphspline
