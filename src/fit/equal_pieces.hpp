#pragma once

#include <functional>
#include <span>
#include <vector>

#include "fit/source/congruence.hpp"

namespace glyphspline::fitting {

using PieceFitter = std::function<PieceFits(const Piece&, const Goal&)>;

/// The image of a fit, if it keeps every promise to the `piece` that the congruence leads to.
std::optional<PieceFits> image_of(PieceFits fits, const Congruence& congruence, const Piece& piece, const Goal& goal);

/// The same for fits on shared knots, with a congruence for each piece. All must be reversed, or none.
std::optional<std::vector<SharedFit>> shared_image(const std::vector<SharedFit>& fit,
                                                   std::span<const Congruence> congruences,
                                                   std::span<const Piece> pieces, const Goal& goal);

/// What `fit` gives for each piece, but nothing for a line. Where the goal keeps symmetry, pieces that are moved or
/// mirrored copies of each other are fitted once, and `fit` is told the mirrors of those that are symmetric.
std::vector<PieceFits> fit_alike(std::span<const Piece> pieces, const Goal& goal, const PieceFitter& fit);

}  // namespace glyphspline::fitting
