#pragma once

#include "fit/piece.hpp"

namespace glyphspline::design {

/// One cubic with simple knots and even curvature, within the goal's tolerance of the piece.
/// An end whose cone has no spread is taken to meet a line, and is eased into it.
fitting::PieceFit fair_curve(const fitting::Piece& piece, const fitting::Goal& goal, double em);

}  // namespace glyphspline::design
