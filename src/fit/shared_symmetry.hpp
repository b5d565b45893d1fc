#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fit/source/linked_piece.hpp"

// Pieces on shared knots can keep only the symmetry that all of them have.

namespace glyphspline::fitting {

/// Gives the pieces the mirrors that they have in common, each about its own axis. Loops then start on the first.
void find_shared_symmetry(std::span<LinkedPiece> pieces, const Goal& goal);

/// The image of the fit of `models`, if each of `pieces` is a moved or mirrored copy of its model.
std::optional<std::vector<SharedFit>> shared_image(std::span<const LinkedPiece> models,
                                                   const std::vector<SharedFit>& fit,
                                                   std::span<const LinkedPiece> pieces, const Goal& goal);

}  // namespace glyphspline::fitting
