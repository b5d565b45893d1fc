#include "glyphspline/transform.hpp"

#include <algorithm>

#include "spline/polygon.hpp"

namespace glyphspline {

Spline transform(const Spline& spline, const Affine& map) {
    std::vector<Point> points = spline.points();
    for (Point& point : points) point = map(point);
    return with_points(spline, std::move(points));
}

Contour transform(Contour contour, const Affine& map) {
    for (Spline& spline : contour.splines) spline = transform(spline, map);
    return contour;
}

Glyph transform(Glyph glyph, const Affine& map) {
    for (Contour& contour : glyph.contours) contour = transform(std::move(contour), map);
    if (map != Affine{}) glyph.error_bound.reset();
    return glyph;
}

Spline reverse(const Spline& spline) {
    const Interval domain = spline.domain();
    std::vector<double> knots(spline.knots().rbegin(), spline.knots().rend());
    for (double& knot : knots) {
        // The ends of the domain must change places exactly, whatever the rounding.
        const double mirrored = knot == domain.start ? domain.end : domain.start + (domain.end - knot);
        knot = knot < domain.start ? std::max(mirrored, domain.end) : std::min(mirrored, domain.end);
    }
    ControlPolygon polygon(spline.points().size(), spline.is_rational());
    const std::ptrdiff_t last = span_count(spline) - 1 + spline.degree();
    for (std::ptrdiff_t i = 0; i < polygon.size(); ++i) polygon.copy(i, spline, last - i);
    return std::move(polygon).to_spline(form_of(spline), spline.degree(), std::move(knots));
}

Contour reverse(Contour contour) {
    for (Spline& spline : contour.splines) spline = reverse(spline);
    std::ranges::reverse(contour.splines);
    std::ranges::reverse(contour.unknown_spline_keys);
    return contour;
}

Glyph reverse(Glyph glyph) {
    for (Contour& contour : glyph.contours) contour = reverse(std::move(contour));
    return glyph;
}

}  // namespace glyphspline
