#include "fit/solve/fit_state.hpp"

#include <numeric>

#include "fit/solve/kernels.hpp"

namespace glyphspline::fitting {

void CurveState::normalize_weights() {
    const double scale = 1 / std::reduce(samples.weight.begin(), samples.weight.begin() + samples.count);
    for (int i = 0; i < samples.count; ++i) samples.weight[i] *= scale;
}

double CurveState::mean_square() const {
    return std::transform_reduce(samples.weight.begin(), samples.weight.begin() + samples.count, feet.error.begin(),
                                 0.0, std::plus(), [](double weight, double miss) { return weight * miss * miss; });
}

void measure(FitState& state, double foot_tolerance) {
    state.error = 0;
    for (auto& [spline, samples, feet, error] : state.curves) {
        project(spline, samples, foot_tolerance, feet);
        double largest = 0;
        for (int i = 0; i < samples.count; ++i) largest = std::max(largest, feet.error[i]);
        error = largest;
        state.error = std::max(state.error, largest);
    }
}

double foot_of(const MutableSpline& spline, Point point, double guess, double foot_tolerance) {
    thread_local CurveState lone;
    const double periods = spline.periodic ? std::round(guess) : 0;
    lone.clear_samples(1);
    lone.add_sample(0, point, guess - periods);
    project(spline, lone.samples, foot_tolerance, lone.feet);
    return lone.feet.u[0] + periods;
}

void lawson_reweight(FitState& state) {
    for (CurveState& curve : state.curves) {
        if (curve.error == 0) continue;
        Samples& samples = curve.samples;
        // Peaks wander as the spline moves, so no sample may be forgotten altogether.
        const double least = 0.02 / samples.count;
        const double scale = 1 / curve.error;
        for (int i = 0; i < samples.count; ++i) {
            samples.weight[i] = samples.weight[i] * curve.feet.error[i] * scale + least;
        }
        curve.normalize_weights();
    }
}

}  // namespace glyphspline::fitting
