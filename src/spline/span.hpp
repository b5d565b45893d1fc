#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "geometry/homogeneous.hpp"
#include "glyphspline/spline.hpp"

// Open and periodic splines alike: span j runs from knot_at(j) to knot_at(j + 1), may be empty, and is shaped by
// point_at(j) to point_at(j + degree). All wrapping of indices happens here.
// Before its first knot and its first point, an open spline repeats them.

namespace glyphspline {

/// `index` modulo `count`, never negative.
inline std::ptrdiff_t wrap(std::ptrdiff_t index, std::ptrdiff_t count) {
    if (0 <= index && index < count) return index;
    return (index % count + count) % count;
}

/// The number of spans in the domain, empty ones included.
std::ptrdiff_t span_count(const Spline& spline);

/// The knot at which span `index` starts. Up to span_count + degree if open; any index if periodic.
double knot_at(const Spline& spline, std::ptrdiff_t index);

/// `index` brought within the control points if the spline is periodic.
std::ptrdiff_t point_index(const Spline& spline, std::ptrdiff_t index);

/// The lifted control point `index`, which may be any integer if the spline is periodic.
Homogeneous point_at(const Spline& spline, std::ptrdiff_t index);

/// A parameter within the domain, and the span that holds it, which is never empty.
struct SpanLocation {
    std::ptrdiff_t span;
    double u;
};

/// Wraps `u` if the spline is periodic. Otherwise throws Error if it lies outside the domain.
SpanLocation locate(const Spline& spline, double u, Side side = Side::right);

/// A span at or shortly before `u`, from which to walk on to it. A periodic spline's spans are counted without
/// wrapping.
std::ptrdiff_t span_before(const Spline& spline, double u);

/// The knots strictly inside `range`, with their repeats. Those of a periodic spline recur in every period.
std::vector<double> knots_within(const Spline& spline, Interval range);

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

    /// One step of de Boor's algorithm, in place: from the stage `level` to the next, which has one point fewer.
    void advance(HomogeneousPolygon& stage, int level, double u) const;

    /// The span's Bézier points.
    [[nodiscard]] HomogeneousPolygon bezier_points() const;

    /// The span of the lifted curve's derivative. At degree 0 it has a point but no knots.
    [[nodiscard]] LocalSpan derivative() const;
};

LocalSpan local_span(const Spline& spline, std::ptrdiff_t index);

/// The values at a location of the degree + 1 basis functions of its span, without weights.
std::array<double, max_order> local_basis(const Spline& spline, SpanLocation location);

}  // namespace glyphspline
