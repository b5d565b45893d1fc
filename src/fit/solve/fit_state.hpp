#pragma once

#include <limits>
#include <vector>

#include "fit/solve/mutable_spline.hpp"
#include "fit/solve/samples.hpp"

namespace glyphspline::fitting {

/// A spline together with the samples that tie it to its source curve.
struct CurveState {
    MutableSpline spline;
    Samples samples;
    FootPoints feet;
    double error = 0;  ///< The largest at any sample.

    /// Forgets the samples, and makes room for so many.
    void clear_samples(int room) {
        samples.count = 0;
        samples.resize(room);
        feet.resize(room);
    }

    /// `u` is a guess at its foot.
    void add_sample(double t, Point position, double u) {
        const int i = samples.count++;
        samples.t[i] = t;
        samples.x[i] = position.x;
        samples.y[i] = position.y;
        feet.u[i] = u;
    }

    void equalize_weights() { std::ranges::fill(samples.weight, 1.0 / samples.count); }
    void normalize_weights();

    /// The weighted mean of the squared errors. At its minimum, whatever the weights, no spline nearby can have a
    /// largest error below its root.
    [[nodiscard]] double mean_square() const;
};

/// What the solver changes: one spline for each source curve. They differ only in their control points.
struct FitState {
    std::vector<CurveState> curves;

    /// The largest of any curve. Infinite if the state is no start for another.
    double error = infinite_error;

    static constexpr double infinite_error = std::numeric_limits<double>::infinity();
    [[nodiscard]] bool is_viable() const { return error < infinite_error; }

    [[nodiscard]] const std::vector<double>& breaks() const { return curves.front().spline.breaks; }
    [[nodiscard]] int segment_count() const { return curves.front().spline.segment_count(); }
};

/// Brings the feet and the errors up to date with the splines.
void measure(FitState& state, double foot_tolerance);

/// The parameter of the foot of one point, as it is reached from `guess` without wrapping.
double foot_of(const MutableSpline& spline, Point point, double guess, double foot_tolerance);

/// Lawson's step: weight flows to the samples with large errors, which turns least squares into least maximum.
void lawson_reweight(FitState& state);

}  // namespace glyphspline::fitting
