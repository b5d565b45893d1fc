#include "spline/polygon.hpp"

#include <algorithm>
#include <cmath>

namespace glyphspline {

void ControlPolygon::set(std::ptrdiff_t index, Homogeneous point) {
    index = wrap(index, size());
    points[index] = weights.empty() ? point.scaled : project(point);
    if (!weights.empty()) weights[index] = point.weight;
}

void ControlPolygon::copy(std::ptrdiff_t index, const Spline& source, std::ptrdiff_t source_index) {
    index = wrap(index, size());
    source_index = point_index(source, source_index);
    points[index] = source.points()[source_index];
    if (!weights.empty()) weights[index] = source.weights()[source_index];
}

void ControlPolygon::repeat(std::ptrdiff_t index) {
    points.insert(points.begin() + index, points[index]);
    if (!weights.empty()) weights.insert(weights.begin() + index, weights[index]);
}

bool ControlPolygon::is_sound() const {
    return std::ranges::all_of(points, [](Point point) { return is_finite(point); }) &&
           std::ranges::all_of(weights, [](double weight) { return weight > 0 && std::isfinite(weight); });
}

Spline ControlPolygon::to_spline(Form form, int degree, std::vector<double> knots) && {
    const auto make = form == Form::periodic ? Spline::periodic : Spline::open;
    return make(degree, std::move(points), std::move(knots), std::move(weights));
}

Spline with_points(const Spline& spline, std::vector<Point> points) {
    const auto make = spline.is_periodic() ? Spline::periodic : Spline::open;
    return make(spline.degree(), std::move(points), spline.knots(), spline.weights());
}

Spline with_point(const Spline& spline, std::size_t index, Point point) {
    ControlPolygon polygon(spline);
    polygon.points[index] = point;
    return std::move(polygon).to_spline(form_of(spline), spline.degree(), spline.knots());
}

Spline blank_spline(Form form, int degree, std::vector<double> knots) {
    ControlPolygon polygon(knots.size() - 1 - (form == Form::periodic ? 0 : degree), false);
    return std::move(polygon).to_spline(form, degree, std::move(knots));
}

}  // namespace glyphspline
