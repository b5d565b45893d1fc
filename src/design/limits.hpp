#pragma once

#include <cmath>
#include <optional>

#include "error/refuse.hpp"
#include "fit/settings.hpp"
#include "geometry/regions.hpp"
#include "overlaps/overlaps.hpp"

namespace glyphspline::design {

/// Of a drawing's size. Overlaps are resolved little finer, and proofs would take minutes.
inline constexpr double finest_share = 1e-6;

/// The tolerance in font units. Throws Error unless the em is positive and it is coarse enough for this size.
inline double working_tolerance(std::optional<double> tolerance, double em, double size) {
    check_em(em);
    const double length = tolerance.value_or(default_tolerance_for(em));
    if (!(std::isfinite(length) && length > 0)) refuse("the tolerance must be above 0, not {}", length);
    if (length < finest_share * size) {
        refuse_too_large("a tolerance of {} is too fine for a result of {:g} units; the finest is {:.2g}", length, size,
                         1.1 * finest_share * size);
    }
    return length;
}

/// How far `resolve_overlaps` may move the ends of the pieces that it cuts from this glyph.
inline double crossing_error(const Glyph& glyph) {
    Box box;
    for (const Contour& contour : glyph.contours) {
        for (const Spline& spline : contour.splines) box.include(box_of(spline.points()));
    }
    return 4 * overlap_resolution * box.longer_side();
}

}  // namespace glyphspline::design
