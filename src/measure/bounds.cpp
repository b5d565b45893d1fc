// A curve's extremes lie at its ends, or where a coordinate's derivative changes sign.

#include "glyphspline/measure.hpp"
#include "measure/bernstein.hpp"

namespace glyphspline {
namespace {

template <class Parts>
Box bounds_of_all(const Parts& parts) {
    Box box;
    for (const auto& part : parts) box.include(bounds(part));
    return box;
}

}  // namespace

Box bounds(const Bezier& bezier) {
    Box box;
    box.include(bezier.start());
    box.include(bezier.end());
    if (box == control_box(bezier)) return box;
    for (const auto axis : {&Point::x, &Point::y}) {
        for (const double t : sign_changes(slope(bezier, axis))) box.include(evaluate(bezier, t));
    }
    return box;
}

Box bounds(const Spline& spline) {
    return bounds_of_all(to_beziers(spline));
}

Box bounds(const Contour& contour) {
    return bounds_of_all(contour.splines);
}

Box bounds(const Glyph& glyph) {
    return bounds_of_all(glyph.contours);
}

double em_size(const Document& document) {
    if (document.units_per_em) return *document.units_per_em;
    Box box;
    for (const Glyph& glyph : document.glyphs) box.include(bounds(glyph));
    return box.longer_side() > 0 ? box.longer_side() : 1;
}

}  // namespace glyphspline
