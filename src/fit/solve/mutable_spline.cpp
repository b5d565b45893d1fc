#include "fit/solve/mutable_spline.hpp"

#include "glyphspline/knots.hpp"

namespace glyphspline::fitting {

double MutableSpline::greville(int index) const {
    double sum = 0;
    for (int i = 0; i < degree; ++i) sum += knot(index - i);
    return sum / degree;
}

void MutableSpline::keep_breaks_apart() {
    const int segments = segment_count();
    const double closest = 0.01 / segments;
    for (int i = 1; i < segments; ++i) breaks[i] = std::max(breaks[i], breaks[i - 1] + closest);
    for (int i = segments - 1; i > 0; --i) breaks[i] = std::min(breaks[i], breaks[i + 1] - closest);
}

Spline to_spline(const MutableSpline& spline) {
    const int count = spline.point_count();
    std::vector<double> knots;
    knots.reserve(count + spline.degree + 1);
    for (int i = spline.periodic ? 0 : -spline.degree; i <= count; ++i) knots.push_back(spline.knot(i));
    return spline.periodic ? Spline::periodic(spline.degree, spline.points, std::move(knots))
                           : Spline::open(spline.degree, spline.points, std::move(knots));
}

MutableSpline to_mutable(const Spline& spline) {
    MutableSpline result{.degree = spline.degree(), .periodic = spline.is_periodic(), .points = spline.points()};
    const Interval domain = spline.domain();
    for (const Knot knot : breakpoints(spline)) result.breaks.push_back((knot.value - domain.start) / domain.length());
    return result;
}

}  // namespace glyphspline::fitting
