#pragma once

#include <span>
#include <vector>

#include "fit/proof.hpp"
#include "fit/solve/fit_state.hpp"

// Where a source is sampled, which follows the knots.

namespace glyphspline::fitting {

/// The samples with their feet, and the ends of both curves.
std::vector<Pairing> pairings_of(const CurveState& curve, const Target& target);

/// New samples of equal weight: `per_segment` for each segment of the spline, and one at each of the sorted source
/// parameters `pinned`. Their feet are guessed from `pairings`.
void resample(CurveState& curve, const Target& target, std::span<const Pairing> pairings,
              std::span<const double> pinned, int per_segment);

/// One more sample at each of these source parameters, weighted as the other peaks of the error are.
void add_peaks(CurveState& curve, const Target& target, std::span<const double> peaks);

}  // namespace glyphspline::fitting
