#pragma once

#include <cmath>
#include <optional>

#include "overlaps/overlaps.hpp"
#include "spline/refuse.hpp"

namespace glyphspline::design {

/// The tolerance in font units. Throws Error unless it and the em are positive.
inline double checked_tolerance(std::optional<double> tolerance, double em) {
    if (!(std::isfinite(em) && em > 0)) refuse("the em must be a positive length, not {}", em);
    const double length = tolerance.value_or(em / 1000);
    if (!(std::isfinite(length) && length > 0)) refuse("the tolerance must be above 0, not {}", length);
    return length;
}

/// How far `resolve_overlaps` may move the ends of the pieces that it cuts from this glyph.
inline double crossing_blur(const Glyph& glyph) {
    Box box;
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) {
            for (const Point point : spline.points()) box.include(point);
        }
    }
    return 4 * overlap_resolution * box.longer_side();
}

}  // namespace glyphspline::design
