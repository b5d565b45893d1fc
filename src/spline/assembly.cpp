#include "spline/assembly.hpp"

#include <algorithm>
#include <cstdint>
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

/// For each segment, whether the joint at its start is implied.
using ImpliedJoints = std::vector<std::uint8_t>;

ImpliedJoints implied_joints(std::span<const Bezier> segments) {
    ImpliedJoints implied(segments.size());
    for (std::size_t i = 0; i < segments.size(); ++i)
        implied[i] = joint_is_implied(i == 0 ? segments.back() : segments[i - 1], segments[i]);
    return implied;
}

/// A run of one kind as a spline from `start` to `end`.
Spline join(std::span<const Bezier> run, const std::uint8_t* is_implied, Point start, Point end) {
    const int degree = run[0].degree();
    std::size_t point_count = run.size() * degree + 1;
    for (std::size_t i = 1; i < run.size(); ++i) point_count -= is_implied[i];

    std::vector<Point> points;
    std::vector<double> knots;
    std::vector<double> weights;
    points.reserve(point_count);
    knots.reserve(point_count + degree + 1);
    points.push_back(start);
    knots.push_back(0);
    if (run[0].is_rational()) weights.push_back(run[0].weight(0));
    for (std::size_t i = 0; i < run.size(); ++i) {
        const bool implied = i > 0 && is_implied[i];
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

Contour join_runs(std::span<const Bezier> segments, const ImpliedJoints& implied, bool closed) {
    Contour contour{.closed = closed};
    Point start = segments.front().start();
    for (auto first = segments.begin(); first != segments.end();) {
        const auto last = std::find_if(first, segments.end(), [&](const Bezier& s) { return !same_kind(*first, s); });
        const Point end = closed && last == segments.end() ? segments.front().start() : last[-1].end();
        contour.splines.push_back(join({first, last}, &implied[first - segments.begin()], start, end));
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

Contour assemble(std::span<const Bezier> segments, ImpliedJoints implied, bool closed) {
    if (!closed || !implied[0]) return join_runs(segments, implied, closed);

    // An implied joint at the seam would cost a control point, so start from another.
    const auto start = std::ranges::find(implied, 0) - implied.begin();
    if (start == std::ssize(segments))
        return segments.size() > 2 ? periodic_quadratic(segments) : join_runs(segments, implied, true);
    std::vector<Bezier> turned(segments.begin() + start, segments.end());
    turned.insert(turned.end(), segments.begin(), segments.begin() + start);
    std::ranges::rotate(implied, implied.begin() + start);
    return join_runs(turned, implied, true);
}

}  // namespace

Contour to_contour(std::span<const Bezier> segments, bool closed) {
    return segments.empty() ? Contour{.closed = closed} : assemble(segments, implied_joints(segments), closed);
}

std::vector<Contour> to_compatible_contours(std::span<const std::vector<Bezier>> masters, bool closed,
                                            double no_length) {
    std::vector<std::vector<Bezier>> kept(masters.size());
    for (std::size_t i = 0; i < masters.front().size(); ++i) {
        const auto has_length = [&](const std::vector<Bezier>& master) {
            return polygon_length(master[i]) > no_length;
        };
        if (std::ranges::none_of(masters, has_length)) continue;
        for (std::size_t m = 0; m < masters.size(); ++m) kept[m].push_back(masters[m][i]);
    }
    if (kept[0].empty()) return {};
    ImpliedJoints implied(kept[0].size(), 1);
    for (const std::vector<Bezier>& master : kept)
        std::ranges::transform(implied, implied_joints(master), implied.begin(), std::logical_and());
    std::vector<Contour> contours;
    for (const std::vector<Bezier>& master : kept) contours.push_back(assemble(master, implied, closed));
    return contours;
}

}  // namespace glyphspline
