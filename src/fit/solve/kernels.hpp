#pragma once

#include <span>

#include "fit/solve/normal_equations.hpp"
#include "fit/solve/samples.hpp"

// The solver's inner loops, for degrees 2 to 7, which run on vectors of samples. A lane never depends on another, so
// the results are the same at every vector width.

namespace glyphspline::fitting {

/// Moves the feet along the spline until each is within `foot_tolerance` of its sample's normal (Gauss-Newton).
/// A foot then misjudges its distance by half the curvature times the square of that.
void project(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet);

/// The spline's points at the first `count` parameters, which never decrease.
void evaluate(const MutableSpline& spline, const Column& u, int count, Column& x, Column& y);

/// How the distances d along the feet's normals enter the normal equations.
struct Weighting {
    const Column& weight;           ///< Of each d².
    const Column* slope = nullptr;  ///< A factor on each gradient alone, for a loss that is not a square.
    double tangential = 0;          ///< The relative weight of the distances along the tangents.
};

/// Adds the samples' squared distances, as functions of the unknowns of each segment.
void accumulate(const MutableSpline& spline, std::span<const SpanUnknowns> unknowns, const Samples& samples,
                const FootPoints& feet, const Weighting& weighting, NormalEquations& equations);

}  // namespace glyphspline::fitting
