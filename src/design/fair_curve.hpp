#pragma once

#include "fit/piece.hpp"

namespace glyphspline::design {

/// One cubic with simple knots and even curvature, within the goal's tolerance of the piece.
/// An end whose cone has no spread is taken to meet a line, and is eased into it.
fitting::PieceFit fair_curve(const fitting::Piece& piece, const fitting::Goal& goal, double em);

/// Such as a polyline's. They are worse than any change of curvature, but are not measured as one.
bool has_kinks(const fitting::Piece& piece);

/// Whether the curvature of `faired` varies more than that of a piece without kinks, jumps at lines included.
bool is_less_fair(const Spline& faired, const fitting::Piece& piece, double em);

}  // namespace glyphspline::design
