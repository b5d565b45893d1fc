#include "spline/assembly.hpp"

#include <algorithm>
#include <functional>

namespace glyphspline {
namespace {

bool same_kind(const Bezier& a, const Bezier& b) {
    return a.degree() == b.degree() && a.is_rational() == b.is_rational();
}

bool joint_is_implied(const Bezier& before, const Bezier& after) {
    return same_kind(before, after) && after.degree() == 2 && !after.is_rational() &&
           after.start() == (before[1] + after[1]) / 2;
}

/// A run of one kind as a spline from `start` to `end`.
Spline join(std::span<const Bezier> run, Point start, Point end) {
    const int degree = run[0].degree();
    std::size_t point_count = run.size() * degree + 1;
    for (std::size_t i = 1; i < run.size(); ++i) point_count -= joint_is_implied(run[i - 1], run[i]);

    std::vector<Point> points;
    std::vector<double> knots;
    std::vector<double> weights;
    points.reserve(point_count);
    knots.reserve(point_count + degree + 1);
    points.push_back(start);
    knots.push_back(0);
    if (run[0].is_rational()) weights.push_back(run[0].weight(0));
    for (std::size_t i = 0; i < run.size(); ++i) {
        const bool implied = i > 0 && joint_is_implied(run[i - 1], run[i]);
        if (implied) points.pop_back();
        knots.insert(knots.end(), implied ? 1 : degree, double(i));
        points.insert(points.end(), run[i].points().begin() + 1, run[i].points().end());
        if (weights.empty()) continue;
        const double scale = weights.back() / run[i].weight(0);  // A common factor changes no segment.
        for (int j = 1; j <= degree; ++j) weights.push_back(scale * run[i].weight(j));
    }
    points.back() = end;
    knots.insert(knots.end(), degree + 1, double(run.size()));
    return Spline::open(degree, std::move(points), std::move(knots), std::move(weights));
}

Contour join_runs(std::span<const Bezier> segments, bool closed) {
    Contour contour{.closed = closed};
    Point start = segments.front().start();
    for (auto first = segments.begin(); first != segments.end();) {
        const auto last = std::find_if(first, segments.end(), [&](const Bezier& s) { return !same_kind(*first, s); });
        const Point end = closed && last == segments.end() ? segments.front().start() : last[-1].end();
        contour.splines.push_back(join({first, last}, start, end));
        first = last;
        start = end;
    }
    contour.splines.shrink_to_fit();
    return contour;
}

Contour periodic_quadratic(std::span<const Bezier> segments) {
    std::vector<Point> points{segments.back()[1]};
    for (const Bezier& segment : segments.first(segments.size() - 1)) points.push_back(segment[1]);
    return {{Spline::periodic(2, std::move(points))}};
}

}  // namespace

Contour to_contour(std::span<const Bezier> segments, bool closed) {
    if (segments.empty()) return {.closed = closed};
    if (!closed || !joint_is_implied(segments.back(), segments.front())) return join_runs(segments, closed);

    // An implied joint at the seam would cost a control point, so start from another.
    const auto before = std::ranges::adjacent_find(segments, std::not_fn(joint_is_implied));
    if (before == segments.end()) return segments.size() > 2 ? periodic_quadratic(segments) : join_runs(segments, true);
    std::vector<Bezier> turned(before + 1, segments.end());
    turned.insert(turned.end(), segments.begin(), before + 1);
    return join_runs(turned, true);
}

}  // namespace glyphspline
