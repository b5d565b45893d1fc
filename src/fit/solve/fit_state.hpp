#pragma once

#include <limits>
#include <span>
#include <vector>

#include "fit/proof.hpp"
#include "fit/solve/samples.hpp"

namespace glyphspline::fitting {

/// A spline together with the samples that tie it to the source.
struct FitState {
    MutableSpline spline;
    Samples samples;
    FootPoints feet;

    /// The largest at any sample. Infinite if the spline is no start for another.
    double error = infinite_error;

    static constexpr double infinite_error = std::numeric_limits<double>::infinity();
    [[nodiscard]] bool is_viable() const { return error < infinite_error; }
};

/// The samples with their feet, and the ends of both curves.
std::vector<Pairing> pairings_of(const FitState& state, const Target& target);

/// New samples of equal weight: `per_segment` for each segment of the spline, and one at each of the sorted source
/// parameters `pinned`. Their feet are guessed from `pairings`.
void resample(FitState& state, const Target& target, std::span<const Pairing> pairings, std::span<const double> pinned,
              int per_segment);

/// One more sample at each of these source parameters, weighted as the other peaks of the error are.
void add_peaks(FitState& state, const Target& target, std::span<const double> peaks);

/// Lawson's step: weight flows to the samples with large errors, which turns least squares into least maximum.
void lawson_reweight(FitState& state);

/// The weighted mean of the squared errors. At its minimum, whatever the weights, no spline nearby can have a largest
/// error below its root.
double mean_square(const Samples& samples, const FootPoints& feet);

}  // namespace glyphspline::fitting
