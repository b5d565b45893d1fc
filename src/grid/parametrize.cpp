#include "grid/parametrize.hpp"

#include <algorithm>
#include <utility>

namespace glyphspline::grid {
namespace {

/// Wang's formula, with some more on a long flat curve so that there are points at which to split it.
int step_count(const Bezier& segment, double flatness) {
    double bend = 0;
    for (int i = 2; i <= segment.degree(); ++i) {
        bend = std::max(bend, norm(segment[i] - 2 * segment[i - 1] + segment[i - 2]));
    }
    const double for_bend = std::sqrt(segment.degree() * (segment.degree() - 1) * bend / (8 * flatness));
    const double for_length = std::min(polygon_length(segment) / 4, 12.0);
    return int(std::max(for_bend * (segment.is_rational() ? 3 : 1), for_length)) + 1;
}

}  // namespace

fitting::SourceCurve parametrize(std::span<const Bezier> segments, double flatness) {
    fitting::SourceCurve source(segments);
    std::vector<fitting::Sample>& samples = source.samples;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        samples.push_back({double(i), segments[i].start()});
        const int steps = step_count(segments[i], flatness);
        for (int step = 1; step < steps; ++step) {
            const double t = double(i) + double(step) / steps;
            samples.push_back({t, source.at(t).position});
        }
    }
    samples.push_back({source.last_t(), segments.back().end()});

    std::vector<Point> directions;
    for (const fitting::Sample& sample : samples) directions.push_back(direction_at(source, sample.t));
    set_pace(samples, directions);
    return source;
}

bool set_pace(std::span<fitting::Sample> samples, std::span<const Point> directions) {
    std::vector<double> turning(samples.size());
    samples[0].u = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        turning[i] = turning[i - 1] + distance(directions[i - 1], directions[i]);
        samples[i].u = samples[i - 1].u + distance(samples[i - 1].position, samples[i].position);
    }
    constexpr double wobble = 0.2;  // In radians: the turning of a nearly straight piece counts for little.
    const double length_per_turn = samples.back().u / (turning.back() + wobble);
    const double total = samples.back().u + length_per_turn * turning.back();
    for (std::size_t i = 1; i < samples.size(); ++i)
        samples[i].u = (samples[i].u + length_per_turn * turning[i]) / total;
    return total > 0;
}

Point direction_at(const fitting::SourceCurve& source, double t) {
    constexpr double standstill = 0.01;  // In font units.
    if (const Point velocity = source.at(t).velocity; dot(velocity, velocity) > standstill * standstill) {
        return normalized(velocity);
    }
    constexpr double step = 0.05;
    return normalized(source.at(std::min(t + step, source.last_t())).position -
                      source.at(std::max(t - step, 0.0)).position);
}

}  // namespace glyphspline::grid
