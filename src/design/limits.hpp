#pragma once

#include <cmath>
#include <optional>

#include "fit/settings.hpp"
#include "overlaps/overlaps.hpp"
#include "spline/refuse.hpp"

namespace glyphspline::design {

/// Of a drawing's size. Overlaps are resolved little finer, and proofs would take minutes.
inline constexpr double finest_share = 1e-6;

/// The tolerance in font units, raised if it is too fine for a drawing of this size: the bound then shows the miss.
/// Throws Error unless it and the em are positive.
inline double working_tolerance(std::optional<double> tolerance, double em, double size) {
    check_em(em);
    const double length = tolerance.value_or(default_tolerance_for(em));
    if (!(std::isfinite(length) && length > 0)) refuse("the tolerance must be above 0, not {}", length);
    return std::max(length, finest_share * size);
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
