#pragma once

#include <span>
#include <vector>

#include "fit/track.hpp"

namespace glyphspline::fitting {

/// A place on the track, and the parameter of the fit that is paired with it.
struct Pairing {
    double place;
    double parameter;
};

struct Verdict {
    /// On the two-sided Hausdorff distance, rounding included.
    double error_bound = 0;

    /// The worst place of each stretch on which the tolerance is not proved.
    std::vector<double> violations;
};

/// Bounds the distance between the track and the fit whose segments run between `breaks`. The bound is sound for any
/// `pairings` that never go backwards and run from end to end of both curves, or once round a periodic fit.
/// If they are near the foot points, then it comes within `slack` of the true distance.
Verdict prove(const Track& track, std::span<const Bezier> fit, std::span<const double> breaks,
              std::span<const Pairing> pairings, double tolerance, double slack);

}  // namespace glyphspline::fitting
