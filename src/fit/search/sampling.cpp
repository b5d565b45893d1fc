#include "fit/search/sampling.hpp"

namespace glyphspline::fitting {
namespace {

/// Parameters evenly spaced within each segment of a spline, in rising order through any number of periods.
class EvenParameters {
public:
    EvenParameters(const MutableSpline& spline, int per_segment, double after)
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

}  // namespace

std::vector<Pairing> pairings_of(const CurveState& curve, const Target& target) {
    std::vector<Pairing> pairings;
    pairings.reserve(curve.samples.count + 2);
    if (!target.periodic) pairings.push_back({0, 0});
    for (int i = 0; i < curve.samples.count; ++i) {
        pairings.push_back({curve.samples.t[i], curve.feet.u[i]});
    }
    pairings.push_back({target.last_t(), pairings.front().u + 1});
    return pairings;
}

void resample(CurveState& curve, const Target& target, std::span<const Pairing> pairings,
              std::span<const double> pinned, int per_segment) {
    curve.clear_samples(curve.spline.segment_count() * per_segment + int(pinned.size()) + 2);
    const auto add = [&](double t, double u) { curve.add_sample(t, target.at(t).position, u); };

    // A loop has no fixed ends, so a sample keeps track of where the source starts.
    if (target.periodic) add(0, pairings.front().u);
    EvenParameters grid(curve.spline, per_segment, pairings.front().u);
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
    curve.equalize_weights();
}

void add_peaks(CurveState& curve, const Target& target, std::span<const double> peaks) {
    Samples& samples = curve.samples;
    const std::vector<Pairing> pairings = pairings_of(curve, target);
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
        insert(curve.feet.u, interpolate(pairings, &Pairing::t, t, &Pairing::u));
    }
    curve.feet.resize(samples.count);
    curve.normalize_weights();
}

}  // namespace glyphspline::fitting
