#include "fit/attempt.hpp"

#include <numeric>

#include "fit/interpolate.hpp"

namespace glyphspline::fitting {
namespace {

/// Parameters evenly spaced within each segment of a draft, in rising order through any number of periods.
class Grid {
public:
    Grid(const Draft& draft, int per_segment, double after)
        : draft_(draft), per_segment_(per_segment), period_(std::floor(after)) {
        while (parameter() <= after) advance();
    }

    [[nodiscard]] double parameter() const {
        const double start = draft_.breaks[segment_];
        return period_ + start + (draft_.breaks[segment_ + 1] - start) * (step_ + 0.5) / per_segment_;
    }

    void advance() {
        if (++step_ < per_segment_) return;
        step_ = 0;
        if (++segment_ < draft_.segment_count()) return;
        segment_ = 0;
        ++period_;
    }

private:
    const Draft& draft_;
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

std::vector<Pairing> pairings_of(const Attempt& attempt, const Track& track) {
    std::vector<Pairing> pairings;
    pairings.reserve(attempt.samples.count + 2);
    if (!track.periodic) pairings.push_back({0, 0});
    for (int i = 0; i < attempt.samples.count; ++i) {
        pairings.push_back({attempt.samples.place[i], attempt.feet.parameter[i]});
    }
    pairings.push_back({track.last_place(), pairings.front().parameter + 1});
    return pairings;
}

void resample(Attempt& attempt, const Track& track, std::span<const Pairing> pairings, std::span<const double> pinned,
              int per_segment) {
    Samples& samples = attempt.samples;
    const int room = attempt.draft.segment_count() * per_segment + int(pinned.size()) + 2;
    samples.resize(room);
    attempt.feet.resize(room);
    samples.count = 0;
    const auto add = [&](double place, double parameter) {
        const Point position = track.at(place).position;
        const int i = samples.count++;
        samples.place[i] = place;
        samples.x[i] = position.x;
        samples.y[i] = position.y;
        attempt.feet.parameter[i] = parameter;
    };

    // A loop has no fixed ends, so a sample keeps track of where the source starts.
    if (track.periodic) add(0, pairings.front().parameter);
    Grid grid(attempt.draft, per_segment, pairings.front().parameter);
    auto pin = pinned.begin();
    for (std::size_t i = 1; i < pairings.size(); ++i) {
        const Pairing from = pairings[i - 1];
        const Pairing stride{pairings[i].place - from.place, pairings[i].parameter - from.parameter};
        const auto add_pins_before = [&](double place) {
            for (; pin != pinned.end() && *pin < place; ++pin) {
                add(*pin, from.parameter + stride.parameter * (*pin - from.place) / stride.place);
            }
        };
        for (; grid.parameter() <= pairings[i].parameter; grid.advance()) {
            const double share = (grid.parameter() - from.parameter) / stride.parameter;
            const double place = std::min(from.place + share * stride.place, pairings[i].place);
            add_pins_before(place);
            add(place, grid.parameter());
        }
        add_pins_before(pairings[i].place);
    }
    std::ranges::fill(samples.weight, 1.0 / samples.count);
}

void add_peaks(Attempt& attempt, const Track& track, std::span<const double> places) {
    Samples& samples = attempt.samples;
    const std::vector<Pairing> pairings = pairings_of(attempt, track);
    const double weight = *std::max_element(samples.weight.begin(), samples.weight.begin() + samples.count) / 2;
    for (const double place : places) {
        const auto first = samples.place.begin();
        const auto index = std::upper_bound(first, first + samples.count++, place) - first;
        const auto insert = [&](Column& column, double value) { column.insert(column.begin() + index, value); };
        const Point position = track.at(place).position;
        insert(samples.place, place);
        insert(samples.x, position.x);
        insert(samples.y, position.y);
        insert(samples.weight, weight);
        insert(attempt.feet.parameter, interpolate(pairings, &Pairing::place, place, &Pairing::parameter));
    }
    attempt.feet.resize(samples.count);
    normalize_weights(samples);
}

void reweight(Attempt& attempt) {
    Samples& samples = attempt.samples;
    // Peaks wander as the knots move, so no sample may be forgotten altogether.
    const double least = 0.02 / samples.count;
    const double scale = 1 / attempt.error;
    for (int i = 0; i < samples.count; ++i) {
        samples.weight[i] = samples.weight[i] * attempt.feet.error[i] * scale + least;
    }
    normalize_weights(samples);
}

double mean_square(const Samples& samples, const Feet& feet) {
    return std::transform_reduce(samples.weight.begin(), samples.weight.begin() + samples.count, feet.error.begin(),
                                 0.0, std::plus(), [](double weight, double error) { return weight * error * error; });
}

}  // namespace glyphspline::fitting
