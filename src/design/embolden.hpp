#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "glyphspline/glyph.hpp"

namespace glyphspline::design {

/// What the glyphs of a font must keep in common when they gain weight.
struct Proportions {
    std::optional<double> x_height;
    Interval line{-INFINITY, INFINITY};  ///< From the descender to the ascender. Windows may clip what passes them.
    bool is_monospaced = false;
    std::optional<double> ideograph_advance;
    std::optional<double> figure_advance;  ///< If the figures are tabular.
};

/// `elliptical_offset`, or `polygon_offset`.
using PenOffset = BoundedGlyph (*)(const Glyph& glyph, Point half_axes, double em, double tolerance);

/// The glyph with vertical stems `gain.x` thicker and horizontal ones `gain.y`, at the same heights and with the same
/// side bearings. `bases` has the base of each component, already emboldened; the bound is of the glyph's own contours.
[[nodiscard]] BoundedGlyph embolden(const Glyph& glyph, std::span<const Glyph* const> bases, Point gain,
                                    const Proportions& font, double em, double tolerance, PenOffset pen_offset);

}  // namespace glyphspline::design
