#include "fit/solve/fit_state.hpp"

#include <numeric>

#include "fit/source/interpolate.hpp"

namespace glyphspline::fitting {
namespace {

/// Parameters evenly spaced within each segment of a spline, in rising order through any number of periods.
class Grid {
public:
    Grid(const MutableSpline& spline, int per_segment, double after)
        : spline_(spline), per_segment_(per_segment), period_(std::floor(after)) {
        while (parameter() <= after) advance();
    }

    [[nodiscard]] double parameter() const {
        const double start = spline_.breaks[segment_];
        return period_ + start + (spline_.breaks[segment_ + 1] - start) * (step_ + 0.5) / per_segment_;
    }

    void advance() {
        if (++step_ < per_segment_) return;
        step_ = 0;
        if (++segment_ < spline_.segment_count()) return;
        segment_ = 0;
        ++period_;
    }

private:
    const MutableSpline& spline_;
    int per_segment_;
    double period_;
    int segment_ = 0;
    int step_ = 0;
};

void normalize_weights(Samples& samples) {
    const double scale = 1 / std::reduce(samples.weight.begin(), samples.weight.begin() + samples.count);
    for (int i = 0; i < samples.count; ++i) samples.weight[i] *= scale;
}

}  // namespace

std::vector<Pairing> pairings_of(const FitState& state, const Target& target) {
    std::vector<Pairing> pairings;
    pairings.reserve(state.samples.count + 2);
    if (!target.periodic) pairings.push_back({0, 0});
    for (int i = 0; i < state.samples.count; ++i) {
        pairings.push_back({state.samples.t[i], state.feet.u[i]});
    }
    pairings.push_back({target.last_t(), pairings.front().u + 1});
    return pairings;
}

void resample(FitState& state, const Target& target, std::span<const Pairing> pairings, std::span<const double> pinned,
              int per_segment) {
    Samples& samples = state.samples;
    const int room = state.spline.segment_count() * per_segment + int(pinned.size()) + 2;
    samples.resize(room);
    state.feet.resize(room);
    samples.count = 0;
    const auto add = [&](double t, double u) {
        const Point position = target.at(t).position;
        const int i = samples.count++;
        samples.t[i] = t;
        samples.x[i] = position.x;
        samples.y[i] = position.y;
        state.feet.u[i] = u;
    };

    // A loop has no fixed ends, so a sample keeps track of where the source starts.
    if (target.periodic) add(0, pairings.front().u);
    Grid grid(state.spline, per_segment, pairings.front().u);
    auto pin = pinned.begin();
    for (std::size_t i = 1; i < pairings.size(); ++i) {
        const Pairing from = pairings[i - 1];
        const Pairing stride{pairings[i].t - from.t, pairings[i].u - from.u};
        const auto add_pins_before = [&](double t) {
            for (; pin != pinned.end() && *pin < t; ++pin) {
                add(*pin, from.u + stride.u * (*pin - from.t) / stride.t);
            }
        };
        for (; grid.parameter() <= pairings[i].u; grid.advance()) {
            const double share = (grid.parameter() - from.u) / stride.u;
            const double t = std::min(from.t + share * stride.t, pairings[i].t);
            add_pins_before(t);
            add(t, grid.parameter());
        }
        add_pins_before(pairings[i].t);
    }
    std::ranges::fill(samples.weight, 1.0 / samples.count);
}

void add_peaks(FitState& state, const Target& target, std::span<const double> peaks) {
    Samples& samples = state.samples;
    const std::vector<Pairing> pairings = pairings_of(state, target);
    const double weight = *std::max_element(samples.weight.begin(), samples.weight.begin() + samples.count) / 2;
    for (const double t : peaks) {
        const auto first = samples.t.begin();
        const auto index = std::upper_bound(first, first + samples.count++, t) - first;
        const auto insert = [&](Column& column, double value) { column.insert(column.begin() + index, value); };
        const Point position = target.at(t).position;
        insert(samples.t, t);
        insert(samples.x, position.x);
        insert(samples.y, position.y);
        insert(samples.weight, weight);
        insert(state.feet.u, interpolate(pairings, &Pairing::t, t, &Pairing::u));
    }
    state.feet.resize(samples.count);
    normalize_weights(samples);
}

void lawson_reweight(FitState& state) {
    Samples& samples = state.samples;
    // Peaks wander as the knots move, so no sample may be forgotten altogether.
    const double least = 0.02 / samples.count;
    const double scale = 1 / state.error;
    for (int i = 0; i < samples.count; ++i) {
        samples.weight[i] = samples.weight[i] * state.feet.error[i] * scale + least;
    }
    normalize_weights(samples);
}

double mean_square(const Samples& samples, const FootPoints& feet) {
    return std::transform_reduce(samples.weight.begin(), samples.weight.begin() + samples.count, feet.error.begin(),
                                 0.0, std::plus(), [](double weight, double error) { return weight * error * error; });
}

}  // namespace glyphspline::fitting
