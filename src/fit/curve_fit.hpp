#pragma once

#include <vector>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// The source itself: each run of polynomial curves as one spline of this degree, and all else as it is.
std::vector<PieceFit> exact_form(const Piece& piece, int degree);

// For both of these, the goal's degree may be `automatic_degree`.

/// One spline of the goal's degree within the tolerance. What the search for knots cannot take
/// whole is fitted in parts, down to single segments and their halves.
PieceFit fit_curve(const Piece& piece, const Goal& goal);

/// The cheapest of the ways to stand for the piece: a line, a curve, or the source itself.
std::vector<PieceFit> fit_piece(const Piece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
