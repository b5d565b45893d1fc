#pragma once

#include <cstddef>
#include <optional>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

struct FairOptions {
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
    double corner_angle = 10;         ///< In degrees. A joint that turns by more is a corner, and stays.
    bool keep_extrema = false;        ///< Also holds the outline's horizontal and vertical extremes.
};

/// The glyph with the most even curvature that the search finds within the tolerance. Corners and long lines stay.
/// Each curve between them becomes one cubic with simple knots, so its curvature is continuous, and it falls to zero
/// towards a line where there is room. The bound is on each contour's two-sided Hausdorff distance from its source.
/// Masters are faired together, with a bound for every location, and are not eased into their lines.
/// Throws Error for options out of range.
[[nodiscard]] BoundedGlyph fair(const Glyph& glyph, double em, const FairOptions& options = {});

/// How smooth an outline is, away from its corners.
struct Fairness {
    /// All that the curvature rises and falls, jumps included, in 1/em. No radius counts as less than 0.005 em.
    double curvature_variation = 0;

    std::size_t inflections = 0;

    /// Joints at which the curvature jumps by over 1%: between two curves, and between a curve and a line.
    std::size_t breaks_between_curves = 0;
    std::size_t breaks_at_lines = 0;

    Fairness& operator+=(const Fairness& other);
};

[[nodiscard]] Fairness fairness(const Glyph& glyph, double em, double corner_angle = 10);

}  // namespace glyphspline
