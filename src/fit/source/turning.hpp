#pragma once

#include <span>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// How far the direction of travel turns in all, left and right alike, in radians. Every loop and ripple adds to it.
/// It is taken from control polygons, so it may be a little more than the curve's, but is never less.
double total_turning(std::span<const Bezier> segments, bool closed, const Goal& goal);

/// The same of a polyline.
double total_turning(std::span<const Point> polyline, bool closed);

}  // namespace glyphspline::fitting
