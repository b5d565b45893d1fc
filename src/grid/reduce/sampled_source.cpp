#include "grid/reduce/sampled_source.hpp"

#include <algorithm>

#include "glyphspline/distance.hpp"
#include "grid/grid.hpp"

namespace glyphspline::grid {
namespace {

using fitting::Sample;

fitting::SourceCurve twice_round(std::span<const Bezier> segments, double flatness) {
    std::vector<Bezier> twice(segments.begin(), segments.end());
    twice.insert(twice.end(), segments.begin(), segments.end());
    return parametrize(twice, flatness);
}

}  // namespace

SampledSource::SampledSource(std::span<const Bezier> segments, double tolerance, double trusted_share)
    : segments_(segments),
      curve_(twice_round(segments, std::max(tolerance, 0.1) / 10)),
      tolerance_(tolerance),
      trusted_(trusted_share * tolerance) {}

/// On the segment that holds the chord from this sample to the next.
double SampledSource::foot_on(std::size_t chord, Point point) const {
    const double index = std::floor(curve_.samples[chord].t);
    const Bezier& segment = segments_[std::size_t(index) % segments_.size()];
    if (point == segment.start()) return index;
    return index + (point == segment.end() ? 1 : nearest_point(segment, point).parameter);
}

double SampledSource::parameter_of(Point point) const {
    const std::vector<Sample>& all = curve_.samples;
    const auto gap = [&](std::size_t i) { return distance_to_segment(point, all[i].position, all[i + 1].position); };
    std::size_t best = 0;
    for (std::size_t i = 1; all[i].t < period(); ++i) best = gap(i) < gap(best) ? i : best;
    return std::fmod(foot_on(best, point), period());
}

double SampledSource::parameter_after(double from, const Bezier& segment) const {
    const std::vector<Sample>& all = curve_.samples;
    const double length = (polygon_length(segment) + distance(segment.start(), segment.end())) / 2;
    const std::size_t first = std::ranges::upper_bound(all, from, {}, &Sample::t) - all.begin() - 1;
    if (first + 1 >= all.size()) return from;
    std::size_t best = first;
    double least = std::numeric_limits<double>::infinity();
    double travelled = -distance(all[first].position, curve_.at(from).position);
    for (std::size_t i = first; i + 1 < all.size() && travelled <= 2 * length + 4 * tolerance_; ++i) {
        const double before = std::exchange(travelled, travelled + distance(all[i].position, all[i + 1].position));
        // The length tells apart the two sides of a hairline.
        const double miss = distance_to_segment(segment.end(), all[i].position, all[i + 1].position) +
                            0.05 * std::abs(length - std::clamp(length, before, travelled));
        if (miss < least) least = miss, best = i;
    }
    return std::max(from, foot_on(best, segment.end()));
}

std::vector<Sample> SampledSource::samples(double from, double to) const {
    constexpr double apart = 1e-6;
    constexpr std::size_t fewest = 12;
    const std::vector<Sample>& all = curve_.samples;
    to = std::min(to, curve_.last_t());
    if (!(to - from > 2 * apart)) return {};
    const auto first = std::ranges::upper_bound(all, from + apart, {}, &Sample::t);
    const auto last = std::ranges::lower_bound(all, to - apart, {}, &Sample::t);
    const std::size_t parts = fewest / std::size_t(last - first + 1) + 1;
    std::vector<Sample> stretch{{from, curve_.at(from).position}};
    for (auto next = first; next <= last; ++next) {
        const double before = stretch.back().t;
        const Sample sample = next == last ? Sample{to, curve_.at(to).position} : *next;
        for (std::size_t part = 1; part < parts; ++part) {
            const double t = std::lerp(before, sample.t, double(part) / double(parts));
            stretch.push_back({t, curve_.at(t).position});
        }
        stretch.push_back(sample);
    }
    std::vector<Point> directions;
    for (std::size_t i = 0; i < stretch.size(); ++i) {
        const Point chord = stretch[std::min(i + 1, stretch.size() - 1)].position - stretch[i - (i > 0)].position;
        directions.push_back(normalized(chord));
    }
    if (!set_pace(stretch, directions)) return {};
    return stretch;
}

bool SampledSource::holds(std::span<const Bezier> fit, Stretch stretch, double error) const {
    if (error <= trusted_) return true;
    const double from = stretch.front().t;
    const double to = stretch.back().t;
    std::vector<Bezier> part;
    for (auto i = std::size_t(from); double(i) < to; ++i) {
        part.push_back(
            trim(segments_[i % segments_.size()], std::max(from - double(i), 0.0), std::min(to - double(i), 1.0)));
    }
    // A little is left for the proof of the whole, which flattens the curves in other places.
    const double limit = 0.996 * tolerance_;
    return distance_bound(part, fit, limit) <= limit;
}

}  // namespace glyphspline::grid
