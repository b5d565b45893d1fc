#pragma once

#include <optional>

#include "fit/source/variable_piece.hpp"

// Splines that are linear in the source's control points, and so have its smoothness at every location.

namespace glyphspline::fitting {

/// The piece's own segments at the goal's degree, end to end. Nothing if one has a higher degree, or weights.
std::optional<std::vector<SharedFit>> source_form(const VariablePiece& piece, const Goal& goal);

/// The line that a piece of one segment is at every location, if it is one.
std::optional<SharedFit> shared_chord(const VariablePiece& piece, const Goal& goal);

/// A piece of one segment, by as many evenly spaced parabolas as it takes. It never fails, and is never the fewest.
SharedFit by_parabolas(const VariablePiece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
