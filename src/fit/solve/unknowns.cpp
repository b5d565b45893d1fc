#include <algorithm>
#include <numeric>

#include "fit/solve/normal_equations.hpp"

namespace glyphspline::fitting {
namespace {

void list_span_unknowns(const MutableSpline& spline, const Unknowns& unknowns, int span, bool free_knots,
                        SpanUnknowns& list) {
    list.count = 0;
    const auto insert = [&](int unknown, int column) {
        int i = list.count++;
        for (; i > 0 && list.entries[i - 1].unknown > unknown; --i) list.entries[i] = list.entries[i - 1];
        list.entries[i] = {unknown, column};
    };
    for (int i = 0; i <= spline.degree; ++i) {
        const int x = unknowns.of_point[spline.point_index(span + i)];
        if (x == Unknowns::fixed) continue;
        insert(x, 2 * i);
        insert(x + 1, 2 * i + 1);
    }
    for (int i = 0; free_knots && i < 2 * spline.degree; ++i) {
        const int knot = unknowns.of_break[spline.knot_source(span - spline.degree + 1 + i).break_index];
        if (knot != Unknowns::fixed) insert(knot, 2 * (spline.degree + 1) + i);
    }
}

}  // namespace

void Unknowns::assign(const MutableSpline& spline, bool free_knots) {
    const int points = spline.point_count();
    const int segments = spline.segment_count();
    count = 0;
    of_point.assign(points, fixed);
    of_break.assign(segments + 1, fixed);
    int next_break = free_knots ? 1 : segments;
    for (int i = 0; i < points; ++i) {
        if (spline.periodic || (0 < i && i < points - 1)) of_point[i] = std::exchange(count, count + 2);
        while (next_break < segments && (spline.span_of(next_break) + spline.degree / 2 <= i + 1 || i == points - 1)) {
            of_break[next_break++] = count++;
        }
    }

    of_segment.resize(std::max<std::size_t>(of_segment.size(), segments));
    first_coupled.assign(count, count);
    last_coupled.assign(count, 0);
    for (int segment = 0; segment < segments; ++segment) {
        SpanUnknowns& list = of_segment[segment];
        list_span_unknowns(spline, *this, spline.span_of(segment), free_knots, list);
        const int first = list.entries[0].unknown;
        for (int i = 0; i < list.count; ++i) {
            int& known = first_coupled[list.entries[i].unknown];
            known = std::min(known, first);
        }
        last_coupled[first] = std::max(last_coupled[first], list.entries[list.count - 1].unknown);
    }
    for (int i = 1; i < count; ++i) last_coupled[i] = std::max(last_coupled[i], last_coupled[i - 1]);
}

}  // namespace glyphspline::fitting
