#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>

#include "geometry/path_segment.hpp"

namespace glyphspline {

/// Calls `on_segment` for each segment of a path, and `on_end` with the start of each contour when that is over.
/// A line closes any contour that does not return to its start.
void for_each_segment(const Path& path, const auto& on_segment, const auto& on_end) {
    const Point* start = nullptr;
    const Point* pen = nullptr;
    const auto finish = [&] {
        if (pen == start) return;
        if (*pen != *start) on_segment(Segment::line(*pen, *start));
        on_end(*start);
    };
    path.for_each([&](Path::Verb verb, std::span<const Point> points) {
        // With a call for each degree, the compiler leaves out what that degree does not need.
        if (verb == Path::Verb::quadratic) {
            on_segment(Segment::of(points.first(3)));
        } else if (verb == Path::Verb::line) {
            on_segment(Segment::of(points.first(2)));
        } else if (verb == Path::Verb::cubic) {
            on_segment(Segment::of(points.first(4)));
        } else if (verb == Path::Verb::move) {
            finish();
            start = points.data();
        }
        if (!points.empty()) pen = &points.back();
    });
    finish();
}

/// A segment cut at its horizontal and vertical extremes.
struct MonotoneParts {
    std::array<Segment, 5> parts;
    int count = 0;
};

/// Throws Error if a coordinate is not finite.
[[nodiscard, gnu::noinline]] MonotoneParts split_at_extremes(Segment segment);

/// Calls `visit` with the parts of the segment, in order, in each of which x and y only rise or only fall.
void for_each_monotone(const Segment& segment, const auto& visit) {
    const auto lies_between = [&](Point control) {
        const Point before = control - segment.start;
        const Point after = segment.end - control;
        return before.x * after.x >= 0 && before.y * after.y >= 0;
    };
    // Control points within the box of the ends suffice (Fritsch and Carlson), and fonts nearly always have them there.
    if (lies_between(segment.first) && (segment.degree < 3 || lies_between(segment.second))) [[likely]] {
        return visit(segment);
    }
    const auto [parts, count] = split_at_extremes(segment);
    for (int i = 0; i < count; ++i) visit(parts[i]);
}

// The rest is for monotone segments that run from left to right, and so are the graphs of functions.

/// The part whose x is from `left` to `right`. Its ends have just those, where it is cut.
[[nodiscard, gnu::noinline]] Segment part_between(Segment graph, double left, double right);

/// Finds where one graph comes to lie above another.
class RiseFinder {
public:
    static constexpr double never = std::numeric_limits<double>::infinity();

    explicit RiseFinder(double tolerance) : tolerance_(tolerance) {}

    /// The first x after `from` at which `lower` is above `upper` by the tolerance, give or take half of it.
    [[nodiscard]] double first_rise(const Segment& lower, const Segment& upper, double from) {
        return lower.top() <= upper.bottom() + tolerance_ ? never : search(lower, upper, from);
    }

    /// How many pairs of parts have been compared so far.
    [[nodiscard]] std::int64_t comparisons() const { return comparisons_; }

private:
    [[gnu::noinline]] double search(const Segment& lower, const Segment& upper, double from);

    double tolerance_;
    std::int64_t comparisons_ = 0;
};

}  // namespace glyphspline
