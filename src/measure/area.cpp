// Green's theorem: each segment adds the area between itself and its chord, and the chords add their polygon's.

#include "geometry/binomials.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "measure/quadrature.hpp"

namespace glyphspline {
namespace {

/// Each pair of points adds its cross product times the integral of Bi Bj' - Bj Bi'.
double polynomial_area(const Bezier& bezier) {
    const int n = bezier.degree();
    double sum = 0;
    for (int i = 1; i < n; ++i) {
        for (int j = i + 1; j <= n; ++j) {
            const double share = (j - i) * binomials[n][i] * binomials[n][j] / binomials[2 * n - 2][i + j - 1];
            sum += share * cross(bezier[i] - bezier[0], bezier[j] - bezier[0]);
        }
    }
    return sum / (4 * n - 2);
}

/// The curve is moved to the origin first, or for a small one the quadrature would chase the noise of rounding.
double rational_area(const Bezier& bezier) {
    double area = 0;
    const Bezier moved = with_points(bezier, [&](int i) { return bezier[i] - bezier.start(); });
    const double size = polygon_length(moved);
    for_each_even_part(moved, integrable_weight_ratio, [&](const Bezier& part, double, double) {
        const auto swept = [&](double t) { return cross(evaluate(part, t), derivative(part, t)) / 2; };
        area += integrate(swept, {0, 1}, 1e-13 * size * size);
    });
    return area;
}

}  // namespace

double signed_area(std::span<const Bezier> segments) {
    if (segments.empty()) return 0;
    const Point origin = segments.front().start();
    Point previous;
    double area = 0;
    for (const Bezier& segment : segments) {
        const Point start = segment.start() - origin;
        const Point end = segment.end() - origin;
        area += signed_area(segment) + (cross(previous, start) + cross(start, end)) / 2;
        previous = end;
    }
    return area;
}

double signed_area(const Bezier& bezier) {
    return bezier.is_rational() ? rational_area(bezier) : polynomial_area(bezier);
}

double signed_area(const Spline& spline) {
    return signed_area(to_beziers(spline));
}

double signed_area(const Contour& contour) {
    return signed_area(to_beziers(contour));
}

double signed_area(const Glyph& glyph) {
    double area = 0;
    for (const Contour& contour : glyph.contours) area += contour.is_center_line() ? 0 : signed_area(contour);
    return area;
}

}  // namespace glyphspline
