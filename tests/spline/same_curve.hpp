#pragma once

#include <algorithm>

#include "glyphspline/spline.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

namespace glyphspline::test {

/// The largest distance between two curves at sampled parameters of the first.
inline double sampled_distance(const Spline& a, const Spline& b, int samples = 97) {
    double largest = 0;
    for (const double u : parameters_across(a.domain(), samples)) {
        const Side side = u == a.domain().end ? Side::left : Side::right;
        largest = std::max(largest, distance(evaluate(a, u, side), evaluate(b, u, side)));
    }
    return largest;
}

inline boost::test_tools::predicate_result same_curve(const Spline& a, const Spline& b) {
    return near(sampled_distance(a, b), 0);
}

inline boost::test_tools::predicate_result same_points(const std::vector<Point>& a, const std::vector<Point>& b,
                                                       double tolerance = 1e-9) {
    if (a.size() != b.size()) return near(double(a.size()), double(b.size()));
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (!near(a[i], b[i], tolerance)) return near(a[i], b[i], tolerance);
    }
    return true;
}

inline double parameter_at(const Spline& spline, double share) {
    return std::lerp(spline.domain().start, spline.domain().end, share);
}

/// Degree 1 and 2, open and periodic, each with a gap; one has its gap at the seam.
inline std::vector<Spline> broken_splines() {
    const std::vector<Point> points{{0, 0}, {10, 30}, {40, 35}, {50, 0}, {70, -20}, {90, 10}};
    return {Spline::open(1, points, {0, 0, 1, 2, 2, 3, 4, 4}), Spline::open(2, points, {0, 0, 0, 1, 1, 1, 3, 3, 3}),
            Spline::periodic(2, points, {0, 1, 2, 2, 2, 3, 5}, {1, 2, 1, 0.5, 1, 3}),
            Spline::periodic(2, points, {0, 0, 1, 2, 3, 5, 5})};
}

inline std::vector<Spline> whole_and_broken_splines() {
    std::vector<Spline> splines = assorted_splines();
    for (const Spline& spline : broken_splines()) splines.push_back(spline);
    return splines;
}

}  // namespace glyphspline::test
