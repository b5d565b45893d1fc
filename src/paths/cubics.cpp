#include "paths/cubics.hpp"

#include "geometry/binomials.hpp"
#include "geometry/segments.hpp"

namespace glyphspline::paths {
namespace {

/// An arc of an ellipse is an affine image of a circle's, whose usual cubic strays by at most 2/27 sin⁶(a/4) /
/// cos²(a/4) of the radius (Goldapp, "Approximation of circular arcs by cubic polynomials", 1991).
void append_arc(Point start, Point apex, Point end, double weight, double tolerance, Path& path) {
    const Point along = (end - start) / 2;
    const Point across = apex - (start + along);
    const double sine_squared = 1 - weight * weight;
    // The squares of the error, and of a bound on the ellipse's larger radius, both times sin⁴(a/2).
    const double share = 2.0 / 27 * (1 - weight) * (1 - weight) * (1 - weight) / (4 * (1 + weight));
    const double radius = dot(along, along) * sine_squared + dot(across, across) * weight * weight;
    if (share * share * radius <= tolerance * tolerance * sine_squared * sine_squared) {
        const double handle = 4 * weight / (3 * (1 + weight));
        return path.cubic_to(lerp(start, apex, handle), lerp(end, apex, handle), end);
    }
    const Point first = lerp(start, apex, weight / (1 + weight));
    const Point second = lerp(end, apex, weight / (1 + weight));
    const Point middle = lerp(first, second, 0.5);
    append_arc(start, first, middle, std::sqrt((1 + weight) / 2), tolerance, path);
    append_arc(middle, second, end, std::sqrt((1 + weight) / 2), tolerance, path);
}

/// A bound on the distance at equal parameters: the hull of their difference, over the curve's denominator.
double parametric_distance(const Bezier& curve, const std::array<Point, 4>& cubic) {
    const int degree = curve.degree();
    double farthest = 0;
    for (int k = 0; k <= degree + 3; ++k) {
        Point difference;
        double weight = 0;
        for (int i = std::max(0, k - 3); i <= std::min(degree, k); ++i) {
            const double share = binomials[degree][i] * binomials[3][k - i] * curve.weight(i);
            difference += share * (curve[i] - cubic[k - i]);
            weight += share;
        }
        farthest = std::max(farthest, norm(difference) / weight);
    }
    return farthest;
}

void append_hermite(const Bezier& curve, double tolerance, Path& path) {
    const std::array cubic{curve.start(), curve.start() + derivative(curve, 0) / 3,
                           curve.end() - derivative(curve, 1) / 3, curve.end()};
    if (!(parametric_distance(curve, cubic) > tolerance)) return path.cubic_to(cubic[1], cubic[2], cubic[3]);
    const auto [first, second] = split(curve, 0.5);
    append_hermite(first, tolerance, path);
    append_hermite(second, tolerance, path);
}

}  // namespace

void append_cubics(const Bezier& curve, double tolerance, Path& path) {
    if (curve.degree() == 1) return path.line_to(curve.end());
    if (curve.degree() <= 3 && !curve.is_rational()) return path.append(curve);
    const Box box = control_box(curve);
    tolerance = std::max(tolerance, rounding * (norm(box.min) + norm(box.max)));
    const double weight = curve.weight(1) / std::sqrt(curve.weight(0) * curve.weight(2));
    if (curve.degree() == 2 && weight <= 1) return append_arc(curve[0], curve[1], curve[2], weight, tolerance, path);
    constexpr double even_weights = 2;
    for_each_even_part(curve, even_weights,
                       [&](const Bezier& even, double, double) { append_hermite(even, tolerance, path); });
}

void append_cubics(const Edge& edge, double tolerance, Path& path) {
    if (edge.degree != 2) return append(edge, path);
    append_arc(edge.start, edge.first, edge.end, edge.weight, tolerance, path);
}

Path to_cubics(const Contour& contour, double tolerance) {
    constexpr double gap_share = 1e-6;  // Of the size. Other programs may write fewer digits.
    std::vector<Bezier> segments = to_beziers(contour);
    const double no_gap = std::max(tolerance, gap_share * control_box_of(segments).longer_side());
    const auto breaks = [=](const Bezier& a, const Bezier& b) { return distance(a.end(), b.start()) > no_gap; };
    const bool is_ring =
        contour.closed && !segments.empty() && std::ranges::adjacent_find(segments, breaks) == segments.end();
    if (is_ring && !breaks(segments.back(), segments.front()))
        segments.back() = with_ends(segments.back(), segments.back().start(), segments.front().start());
    Path path;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (i == 0 || breaks(segments[i - 1], segments[i])) path.move_to(segments[i].start());
        append_cubics(segments[i], tolerance, path);
    }
    if (is_ring) path.close();
    return path;
}

}  // namespace glyphspline::paths
