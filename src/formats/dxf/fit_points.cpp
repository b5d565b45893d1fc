// The classical cubic spline over chord lengths: a tridiagonal system gives the second derivative at each point, and
// each control point is a blossom of the cubic there. An end with no tangent has no curvature.

#include "formats/dxf/entities.hpp"

namespace glyphspline::dxf {

Spline through_fit_points(std::span<const Point> points, std::span<const double> lengths,
                          std::optional<Point> start_tangent, std::optional<Point> end_tangent) {
    const std::size_t last = lengths.size();
    const auto before = [&](std::size_t i) { return i > 0 ? lengths[i - 1] : 0; };
    const auto after = [&](std::size_t i) { return i < last ? lengths[i] : 0; };
    const auto slope = [&](std::size_t i) { return (points[i + 1] - points[i]) / lengths[i]; };

    std::vector<Point> second(last + 1);
    std::vector<double> upper(last + 1);
    for (std::size_t i = 0; i <= last; ++i) {
        const std::optional<Point> arriving = i > 0 ? slope(i - 1) : start_tangent;
        const std::optional<Point> leaving = i < last ? slope(i) : end_tangent;
        if (!arriving || !leaving) continue;
        const std::size_t previous = i > 0 ? i - 1 : 0;
        const double pivot = 2 * (before(i) + after(i)) - before(i) * upper[previous];
        second[i] = (6 * (*leaving - *arriving) - before(i) * second[previous]) / pivot;
        upper[i] = after(i) / pivot;
    }
    for (std::size_t i = last; i-- > 0;) second[i] -= upper[i] * second[i + 1];

    std::vector<Point> controls{points.front()};
    std::vector<double> knots(3, 0.0);
    for (std::size_t i = 0; i <= last; ++i) {
        const Point first = i < last ? slope(i) - after(i) / 6 * (2 * second[i] + second[i + 1])
                                     : slope(i - 1) + before(i) / 6 * (2 * second[i] + second[i - 1]);
        controls.push_back(points[i] + (after(i) - before(i)) / 3 * first - before(i) * after(i) / 6 * second[i]);
        knots.push_back(knots.back() + before(i));
    }
    controls.push_back(points.back());
    knots.resize(knots.size() + 3, double(knots.back()));
    return Spline::open(3, std::move(controls), std::move(knots));
}

}  // namespace glyphspline::dxf
