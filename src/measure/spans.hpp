#pragma once

#include <vector>

#include "spline/span.hpp"

namespace glyphspline {

/// The parameters that each segment of `to_beziers(spline)` covers.
inline std::vector<Interval> segment_intervals(const Spline& spline) {
    std::vector<Interval> intervals;
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        const Interval interval{knot_at(spline, index), knot_at(spline, index + 1)};
        if (interval.length() > 0) intervals.push_back(interval);
    }
    return intervals;
}

}  // namespace glyphspline
