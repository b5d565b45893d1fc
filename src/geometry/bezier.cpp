#include "glyphspline/bezier.hpp"

#include <algorithm>
#include <string>

#include "error/refuse.hpp"
#include "geometry/homogeneous.hpp"

namespace glyphspline {
namespace {

/// One step of de Casteljau's algorithm, from `degree` + 1 points to `degree`.
void reduce(HomogeneousPolygon& polygon, int degree, double t) {
    for (int i = 0; i < degree; ++i) polygon[i] = lerp(polygon[i], polygon[i + 1], t);
}

/// The two points that de Casteljau's algorithm ends between.
std::pair<Homogeneous, Homogeneous> last_leg(const Bezier& bezier, double t) {
    HomogeneousPolygon polygon = lift(bezier);
    for (int degree = bezier.degree(); degree > 1; --degree) reduce(polygon, degree, t);
    return {polygon[0], polygon[1]};
}

}  // namespace

Bezier::Bezier(std::span<const Point> points, std::span<const double> weights) : degree_(int(points.size()) - 1) {
    if (points.size() < 2 || points.size() > max_order) {
        refuse("a Bézier segment has 2 to 8 control points, not {}", points.size());
    }
    if (!weights.empty() && weights.size() != points.size()) {
        refuse("a Bézier segment has one weight for each control point, or none");
    }
    std::ranges::copy(points, points_.begin());
    rational_ = std::ranges::any_of(weights, [](double weight) { return weight != 1; });
    if (rational_) std::ranges::copy(weights, weights_.begin());
}

HomogeneousPolygon lift(const Bezier& bezier) {
    HomogeneousPolygon polygon;
    for (int i = 0; i <= bezier.degree(); ++i) polygon[i] = lift(bezier[i], bezier.weight(i));
    return polygon;
}

Bezier project(const HomogeneousPolygon& polygon, int degree) {
    std::array<Point, max_order> points;
    std::array<double, max_order> weights{};
    for (int i = 0; i <= degree; ++i) {
        points[i] = project(polygon[i]);
        weights[i] = polygon[i].weight;
    }
    return Bezier(std::span(points).first(degree + 1), std::span(weights).first(degree + 1));
}

Point evaluate(const Bezier& bezier, double t) {
    const auto [before, after] = last_leg(bezier, t);
    return project(lerp(before, after, t));
}

Point derivative(const Bezier& bezier, double t) {
    const auto [before, after] = last_leg(bezier, t);
    const Homogeneous value = lerp(before, after, t);
    const Homogeneous slope = bezier.degree() * (after - before);
    return (slope.scaled - slope.weight * project(value)) / value.weight;
}

std::pair<Bezier, Bezier> split(const Bezier& bezier, double t) {
    const int degree = bezier.degree();
    HomogeneousPolygon before;
    HomogeneousPolygon after = lift(bezier);
    for (int i = 0; i <= degree; ++i) {
        before[i] = after[0];
        reduce(after, degree - i, t);
    }
    return {project(before, degree), project(after, degree)};
}

Bezier trim(const Bezier& bezier, double from, double to) {
    // Point i is the blossom with `to` in i places and `from` in the others.
    const int degree = bezier.degree();
    HomogeneousPolygon part;
    HomogeneousPolygon remaining = lift(bezier);
    for (int i = 0; i <= degree; ++i) {
        HomogeneousPolygon blossom = remaining;
        for (int left = degree - i; left > 0; --left) reduce(blossom, left, from);
        part[i] = blossom[0];
        reduce(remaining, degree - i, to);
    }
    return project(part, degree);
}

Bezier raise_degree(const Bezier& bezier, int by) {
    if (by < 0 || by > max_degree - bezier.degree()) {
        refuse("degree {} cannot be raised by {}: the highest degree is 7", bezier.degree(), by);
    }
    HomogeneousPolygon polygon = lift(bezier);
    for (int degree = bezier.degree() + 1; degree <= bezier.degree() + by; ++degree) {
        polygon[degree] = polygon[degree - 1];
        for (int i = degree - 1; i > 0; --i) polygon[i] = lerp(polygon[i], polygon[i - 1], double(i) / degree);
    }
    return project(polygon, bezier.degree() + by);
}

Point start_direction(const Bezier& bezier, double shortest) {
    int i = 1;
    while (i < bezier.degree() && distance(bezier.start(), bezier[i]) <= shortest) ++i;
    return normalized(bezier[i] - bezier.start());
}

Point end_direction(const Bezier& bezier, double shortest) {
    int i = bezier.degree() - 1;
    while (i > 0 && distance(bezier[i], bezier.end()) <= shortest) --i;
    return normalized(bezier.end() - bezier[i]);
}

double polygon_length(const Bezier& bezier) {
    double length = 0;
    for (int i = 0; i < bezier.degree(); ++i) length += distance(bezier[i], bezier[i + 1]);
    return length;
}

Box control_box(const Bezier& bezier) {
    Box box;
    for (const Point point : bezier.points()) box.include(point);
    return box;
}

double flatness(const Bezier& bezier) {
    // The curve lies in the hull of its points. It also joins the chord's ends, so it passes over all of the chord.
    double farthest = 0;
    for (int i = 1; i < bezier.degree(); ++i) {
        farthest = std::max(farthest, distance_to_segment(bezier[i], bezier.start(), bezier.end()));
    }
    return farthest;
}

}  // namespace glyphspline
