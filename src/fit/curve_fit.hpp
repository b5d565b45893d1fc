#pragma once

#include <vector>

#include "fit/piece.hpp"

// For both, the goal's degree may be `automatic_degree`.

namespace glyphspline::fitting {

/// One spline of the goal's degree within the tolerance. What the search for knots cannot take
/// whole is fitted in parts, down to single segments and their halves.
PieceFit fit_curve(const Piece& piece, const Goal& goal);

/// The cheapest of the ways to stand for the piece: a line, a curve, or the source itself.
std::vector<PieceFit> fit_piece(const Piece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
