#pragma once

#include <span>

#include "fit/piece.hpp"

// A control polygon can be edited if it crosses itself only where its curve does, turns at most 90° and a sixth more
// than its curve, and has no point farther from its curve than a third of that curve's diagonal.

namespace glyphspline::fitting {

/// `segments` are the spline's own. A polygon that is near a limit may fail.
bool is_editable(const Spline& spline, std::span<const Bezier> segments);

/// The same curves, with knots inserted until their polygons can be edited. They share their knots, before and after.
/// Symmetric ones stay symmetric.
void make_editable(std::span<PieceFit> fits);

}  // namespace glyphspline::fitting
