// Finds the lines of an edge, the longest first. Any curve is straight to within the noise for a short way, so a
// stretch counts only if it joins two corners, or is too long to be part of any bowl that the letter has room for.

#include <algorithm>

#include "trace/features.hpp"

namespace glyphspline::tracing {
namespace {

// However quiet the picture, a line may wander by this many pixels.
constexpr double least_allowed = 0.12;

class Finder {
public:
    Finder(const std::vector<Point>& samples, bool between_corners, const Optics& optics, double tolerance)
        : samples_(samples),
          between_corners_(between_corners),
          optics_(optics),
          allowed_(std::min(tolerance, std::max({3 * optics.noise, least_allowed, tolerance / 3}))) {}

    /// Adds the lines among the samples from `first` to `last`.
    void search(int first, int last, std::vector<Straight>& found) const {
        auto [from, to] = longest_flat(first, last);
        if (between_corners_ && first == 0 && is_nearly_flat(first, to)) from = first;
        if (between_corners_ && last == last_sample() && is_nearly_flat(from, last)) to = last;
        const bool is_whole = between_corners_ && from == 0 && to == last_sample();
        if (is_whole && is_unbowed(from, to)) return found.push_back(levelled(from, to));
        if (length(from, to) < least_length(true)) return;

        // A curve between two lines needs room to turn.
        constexpr int clearance = 2 * samples_per_blur;
        const auto [start, end] = trimmed(from, to);
        const bool from_corner = between_corners_ && (start == 0 || end == last_sample());
        if (from - clearance > first) search(first, from - clearance, found);
        if (length(start, end) >= least_length(from_corner) && is_unbowed(start, end)) add(start, end, found);
        if (to + clearance < last) search(to + clearance, last, found);
    }

    [[nodiscard]] int last_sample() const { return int(samples_.size()) - 1; }

private:
    [[nodiscard]] std::span<const Point> part(int first, int last) const {
        return std::span(samples_).subspan(first, last - first + 1);
    }
    [[nodiscard]] double length(int first, int last) const { return distance(samples_[first], samples_[last]); }
    [[nodiscard]] bool is_flat(int first, int last) const { return fit_line(part(first, last)).worst <= allowed_; }

    /// Somewhere along a long stem the noise is bound to go too far. That must not break the stem in two.
    [[nodiscard]] bool is_nearly_flat(int first, int last) const {
        return fit_line(part(first, last)).worst <= 1.7 * allowed_ && is_unbowed(first, last);
    }

    void add(int first, int last, std::vector<Straight>& found) const {
        if (!found.empty() && is_nearly_flat(found.back().first, last)) {
            first = found.back().first;
            found.pop_back();
        }
        found.push_back(levelled(first, last));
    }

    /// The chord of an arc that is just flat enough to pass, and whose radius is several times the letter's size.
    [[nodiscard]] double least_length(bool from_corner) const {
        const double radius = (from_corner ? 1 : 3) * optics_.size;
        return std::max(std::sqrt(8 * radius * allowed_), 4 * optics_.blur);
    }

    [[nodiscard]] bool is_unbowed(int first, int last) const { return bow(part(first, last)) <= 0.75 * allowed_; }

    /// Slides a window along that grows whenever it can, in strides that keep the work about linear.
    [[nodiscard]] std::pair<int, int> longest_flat(int first, int last) const {
        if (is_flat(first, last)) return {first, last};
        const auto stride = [](int span) { return 1 + span / 32; };
        int best = first;
        int span = 0;
        for (int start = first; start + span < last; start += stride(span)) {
            for (int more = span; start + span < last; span = more, best = start) {
                more = std::min(last - start, span + stride(span));
                if (!is_flat(start, start + more)) break;
            }
        }
        int end = best + span;
        while (best > first && is_flat(best - 1, end)) --best;
        while (end < last && is_flat(best, end + 1)) ++end;
        return {best, end};
    }

    /// A flat stretch runs on into the curves at its ends. This gives them back what has begun to leave the line.
    [[nodiscard]] std::pair<int, int> trimmed(int first, int last) const {
        const int rim = (last - first) / 6;
        const Line core = fit_line(part(first + rim, last - rim)).axis;
        const auto retreat = [&](int end, int way) {
            int kept = end;
            while (std::abs(kept - end) < rim && std::abs(core.across(samples_[kept])) > allowed_ / 3) kept += way;
            return kept + way * std::min(rim, samples_per_blur + std::abs(kept - end) / 2);
        };
        return {between_corners_ && first == 0 ? first : retreat(first, 1),
                between_corners_ && last == last_sample() ? last : retreat(last, -1)};
    }

    /// The line, made exactly level or upright if the noise cannot tell it from that.
    [[nodiscard]] Straight levelled(int first, int last) const {
        Line line = fit_line(part(first, last)).axis;
        const Point way = line.direction;
        const Point axis = std::abs(way.x) > std::abs(way.y) ? Point{std::copysign(1.0, way.x), 0}
                                                             : Point{0, std::copysign(1.0, way.y)};
        constexpr double most_slope = 0.05;
        const double slope = std::abs(cross(axis, way));
        if (slope < most_slope && slope * length(first, last) <= allowed_) line.direction = axis;
        return {first, last, line};
    }

    const std::vector<Point>& samples_;
    bool between_corners_;
    Optics optics_;
    double allowed_;  ///< The farthest that a sample may lie from its line.
};

}  // namespace

std::vector<Straight> find_straights(const std::vector<Point>& samples, bool between_corners, const Optics& optics,
                                     double tolerance) {
    std::vector<Straight> found;
    const Finder finder(samples, between_corners, optics, tolerance);
    finder.search(0, finder.last_sample(), found);
    return found;
}

}  // namespace glyphspline::tracing
