#pragma once

#include <limits>
#include <span>
#include <vector>

#include "fit/proof.hpp"
#include "fit/samples.hpp"

namespace glyphspline::fitting {

/// A draft together with the samples that tie it to the source.
struct Attempt {
    Draft draft;
    Samples samples;
    Feet feet;

    /// The largest at any sample. Infinite if the draft is no start for another.
    double error = hopeless;

    static constexpr double hopeless = std::numeric_limits<double>::infinity();
    [[nodiscard]] bool is_viable() const { return error < hopeless; }
};

/// The samples with their feet, and the ends of both curves.
std::vector<Pairing> pairings_of(const Attempt& attempt, const Track& track);

/// New samples of equal weight: `per_segment` for each segment of the draft, and one at each of the sorted places
/// `pinned`. Their feet are guessed from `pairings`.
void resample(Attempt& attempt, const Track& track, std::span<const Pairing> pairings, std::span<const double> pinned,
              int per_segment);

/// One more sample at each place, weighted as the other peaks of the error are.
void add_peaks(Attempt& attempt, const Track& track, std::span<const double> places);

/// Lawson's step: weight flows to the samples with large errors, which turns least squares into least maximum.
void reweight(Attempt& attempt);

/// The weighted mean of the squared errors. At its minimum, whatever the weights, no draft nearby can have a largest
/// error below its root.
double mean_square(const Samples& samples, const Feet& feet);

}  // namespace glyphspline::fitting
