#include "glyphspline/transform.hpp"

#include <algorithm>

#include "glyphspline/components.hpp"
#include "spline/polygon.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// What places a base that went through `map` as `placement` did before. Only the part of `placement` that is not the
/// identity is conjugated, so that a plain offset stays one exactly.
Affine conjugated(const Affine& placement, const Affine& map) {
    const double det = map.determinant();
    const Affine linear{map.a, map.b, map.c, map.d};
    const Affine inverse{map.d / det, -map.b / det, -map.c / det, map.a / det};
    const Affine excess = linear * Affine{placement.a - 1, placement.b, placement.c, placement.d - 1} * inverse;
    const Point offset = linear({placement.e, placement.f}) - excess({map.e, map.f});
    return {excess.a + 1, excess.b + 0.0, excess.c + 0.0, excess.d + 1, offset.x + 0.0, offset.y + 0.0};  // No -0.
}

}  // namespace

Spline transform(const Spline& spline, const Affine& map) {
    std::vector<Point> points = spline.points();
    for (Point& point : points) point = map(point);
    return with_points(spline, std::move(points));
}

Contour transform(Contour contour, const Affine& map) {
    for (Spline& spline : contour.splines) spline = transform(spline, map);
    if (std::optional<StrokeStyle>& style = contour.stroke) {
        const double scale = std::sqrt(std::abs(map.determinant()));
        style->width *= scale;
        style->dash_offset *= scale;
        for (double& length : style->dashes) length *= scale;
    }
    return contour;
}

Glyph transform(Glyph glyph, const Affine& map) {
    if (!glyph.masters.empty())
        return for_each_master(glyph, [&](Glyph one) { return transform(std::move(one), map); });
    for (Contour& contour : glyph.contours) contour = transform(std::move(contour), map);
    if (map == Affine{}) return glyph;
    glyph.error_bound.reset();
    for (Anchor& anchor : glyph.anchors) anchor.position = map(anchor.position);
    if (!std::isnormal(map.determinant())) return decompose(std::move(glyph));
    for (Component& component : glyph.components) component.transform = conjugated(component.transform, map);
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
    if (!glyph.masters.empty()) return for_each_master(glyph, [](Glyph one) { return reverse(std::move(one)); });
    for (Contour& contour : glyph.contours) contour = reverse(std::move(contour));
    return glyph;
}

}  // namespace glyphspline
