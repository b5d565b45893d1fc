// Green's theorem: each segment adds the area between itself and its chord, and the chords add their polygon's.

#include "glyphspline/measure.hpp"
#include "measure/quadrature.hpp"

namespace glyphspline {
namespace {

double enclosed_area(const std::vector<Bezier>& segments) {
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

}  // namespace

double signed_area(const Bezier& bezier) {
    if (bezier.degree() == 1) return 0;
    const auto swept = [&](double t) { return cross(evaluate(bezier, t) - bezier.start(), derivative(bezier, t)) / 2; };
    if (!bezier.is_rational()) return gauss_legendre(swept, {0, 1});
    const double size = polygon_length(bezier);
    return integrate(swept, {0, 1}, 1e-13 * size * (size + norm(bezier.start())));
}

double signed_area(const Spline& spline) {
    return enclosed_area(to_beziers(spline));
}

double signed_area(const Contour& contour) {
    return enclosed_area(to_beziers(contour));
}

double signed_area(const Glyph& glyph) {
    double area = 0;
    for (const Contour& contour : glyph.contours) area += contour.is_center_line() ? 0 : signed_area(contour);
    return area;
}

}  // namespace glyphspline
