#pragma once

#include <optional>

#include "fit/piece.hpp"

namespace glyphspline::fitting {

/// The line from one end of the piece to the other, if that is within the tolerance.
std::optional<PieceFit> fit_chord(const Piece& piece, const Goal& goal);

/// A spline of degree 1 with few points.
PieceFit fit_polygon(const Piece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
