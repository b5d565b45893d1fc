#pragma once

#include <span>

#include "spline/polygon.hpp"

namespace glyphspline {

/// A place on a curve, and the lifted point that the curve must have there.
struct Site {
    SpanLocation location;
    Homogeneous value;
};

/// The control polygon, for the knots of `blank`, of the curve through one site for each control point. The sites are
/// in order, which for a periodic spline may start anywhere. Time and memory are linear.
/// If the sites do not determine a curve, the polygon is not sound.
ControlPolygon collocate(const Spline& blank, std::span<const Site> sites, bool rational);

}  // namespace glyphspline
