#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline::fitting {

/// A spline under construction, clamped or periodic, over the parameters 0 to 1. Unlike a Spline it changes in place.
/// Span j runs from knot(j) to knot(j + 1) and is shaped by point(j) to point(j + degree).
struct MutableSpline {
    int degree = 3;
    int multiplicity = 1;
    bool periodic = false;

    /// The distinct knots, from 0 to 1.
    std::vector<double> breaks;

    std::vector<Point> points;

    /// The spans that are not empty.
    [[nodiscard]] int segment_count() const { return int(breaks.size()) - 1; }

    /// The span from breaks[segment] to breaks[segment + 1].
    [[nodiscard]] int span_of(int segment) const { return segment * multiplicity; }

    [[nodiscard]] int point_count() const {
        return periodic ? segment_count() * multiplicity : degree + 1 + (segment_count() - 1) * multiplicity;
    }

    /// Which of the breaks is the knot `index`, and how many periods are added to it.
    struct KnotSource {
        int break_index;
        int periods;
    };
    [[nodiscard]] KnotSource knot_source(int index) const {
        const int count = segment_count();
        if (multiplicity > 1) index = index > 0 ? (index - 1) / multiplicity + 1 : index / multiplicity;
        if (!periodic) return {std::clamp(index, 0, count), 0};
        // A periodic spline has more spans than its degree, so one period either way is enough.
        const int periods = index < 0 ? -1 : index >= count ? 1 : 0;
        return {index - periods * count, periods};
    }

    [[nodiscard]] double knot(int index) const {
        const KnotSource source = knot_source(index);
        return breaks[source.break_index] + source.periods;
    }

    /// For an index from 0 to twice the count.
    [[nodiscard]] int point_index(int index) const {
        return index < int(points.size()) ? index : index - int(points.size());
    }

    /// The parameter near which the point `index` pulls hardest.
    [[nodiscard]] double greville(int index) const;

    /// Moves apart breaks that are so close as to be a multiple knot in all but name.
    void keep_breaks_apart();

    /// `u` within the first period, if there are periods.
    [[nodiscard]] double wrapped(double u) const { return periodic ? u - std::floor(u) : u; }

    /// The segment that holds `u`, or else the nearer end's.
    [[nodiscard]] int segment_at(double u) const {
        return int(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, u) - breaks.begin()) - 1;
    }

    /// Calls `visit` with the indices of each three neighbouring points, and their second difference.
    void for_each_second_difference(const auto& visit) const {
        for (int i = 0; i < int(points.size()) - (periodic ? 0 : 2); ++i) {
            const std::array at{i, point_index(i + 1), point_index(i + 2)};
            visit(at, points[at[0]] - 2 * points[at[1]] + points[at[2]]);
        }
    }
};

Spline to_spline(const MutableSpline& spline);

/// For a clamped or periodic spline with simple knots and no weights.
MutableSpline to_mutable(const Spline& spline);

}  // namespace glyphspline::fitting
