#include "glyphspline/to_path.hpp"

#include <algorithm>

#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

void append_within(BoundedPath& result, const Bezier& segment, double tolerance, Curves curves) {
    if (!segment.is_rational() && segment.degree() <= int(curves)) return result.path.append(segment);
    if (flatness(segment) <= tolerance) {
        result.error_bound = std::max(result.error_bound, flatness(segment));
        return result.path.append({segment.start(), segment.end()});
    }
    const auto [before, after] = split(segment, 0.5);
    append_within(result, before, tolerance, curves);
    append_within(result, after, tolerance, curves);
}

}  // namespace

BoundedPath to_path(const Spline& spline, double tolerance, Curves curves) {
    return to_path(Contour{.splines = {spline}, .closed = spline.is_periodic()}, tolerance, curves);
}

BoundedPath to_path(const Contour& contour, double tolerance, Curves curves) {
    return to_path(Glyph{.contours = {contour}}, tolerance, curves);
}

BoundedPath to_path(const Glyph& glyph, double tolerance, Curves curves) {
    if (!(tolerance > 0)) throw Error(ErrorCode::invalid_argument, "the curve tolerance must be positive");
    BoundedPath result;
    for (const Contour& contour : glyph.contours) {
        std::optional<Point> pen;
        for (const Bezier& segment : to_beziers(contour)) {
            if (!pen || distance(*pen, segment.start()) > tolerance) result.path.move_to(segment.start());
            append_within(result, segment, tolerance, curves);
            pen = segment.end();
        }
        if (contour.closed) result.path.close();
    }
    return result;
}

}  // namespace glyphspline
