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

}  // namespace glyphspline
