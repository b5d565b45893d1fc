#include "fit/solve/unknowns.hpp"

#include <algorithm>
#include <utility>

namespace glyphspline::fitting {

void Unknowns::list_span(const MutableSpline& spline, int curve, int span, Knots knots, SpanUnknowns& list) const {
    int listed = 0;
    const auto insert = [&](int unknown, int column) {
        int i = listed++;
        for (; i > 0 && list.entries[i - 1].unknown > unknown; --i) list.entries[i] = list.entries[i - 1];
        list.entries[i] = {unknown, column};
    };
    for (int i = 0; i <= spline.degree; ++i) {
        const int x = of_point(curve, spline.point_index(span + i));
        if (x == fixed) continue;
        insert(x, 2 * i);
        insert(x + 1, 2 * i + 1);
    }
    for (int i = 0; knots == Knots::free && i < 2 * spline.degree; ++i) {
        const int knot = of_break_[spline.knot_source(span - spline.degree + 1 + i).break_index];
        if (knot != fixed) insert(knot, 2 * (spline.degree + 1) + i);
    }
    list.count = listed;
}

void Unknowns::assign(const MutableSpline& spline, int curve_count, Knots knots) {
    const int points = spline.point_count();
    const int segments = segment_count_ = spline.segment_count();
    count = 0;
    of_point_.assign(points, fixed);
    of_break_.assign(segments + 1, fixed);
    int next_break = knots == Knots::free ? 1 : segments;
    for (int i = 0; i < points; ++i) {
        if (spline.periodic || (0 < i && i < points - 1)) of_point_[i] = std::exchange(count, count + 2 * curve_count);
        while (next_break < segments && (spline.span_of(next_break) + spline.degree / 2 <= i + 1 || i == points - 1)) {
            of_break_[next_break++] = count++;
        }
    }

    of_segment_.resize(std::max(of_segment_.size(), std::size_t(curve_count) * segments));
    first_coupled.assign(count, count);
    last_coupled.assign(count, 0);
    for (int curve = 0; curve < curve_count; ++curve) {
        for (int segment = 0; segment < segments; ++segment) {
            SpanUnknowns& list = of_segment_[curve * segments + segment];
            list_span(spline, curve, spline.span_of(segment), knots, list);
            const int first = of_segment_[segment].entries[0].unknown;  // Shared feet couple the curves.
            for (int i = 0; i < list.count; ++i) {
                int& known = first_coupled[list.entries[i].unknown];
                known = std::min(known, first);
            }
            last_coupled[first] = std::max(last_coupled[first], list.entries[list.count - 1].unknown);
        }
    }
    for (int i = 1; i < count; ++i) last_coupled[i] = std::max(last_coupled[i], last_coupled[i - 1]);
}

}  // namespace glyphspline::fitting
