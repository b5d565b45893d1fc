#pragma once

#include <optional>

#include "glyphspline/document.hpp"

namespace glyphspline {

/// Two glyphs with the same contours, splines, degrees and knots, whose control points can therefore be blended.
struct Masters {
    Glyph first;
    Glyph second;

    /// A proved bound on the two-sided distance between each contour and its source.
    double error_bound = 0;
};

/// Whether the glyphs have as many closed contours as each other, and as many open ones.
[[nodiscard]] bool can_match(const Glyph& first, const Glyph& second);

struct MatchOptions {
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
};

/// Pairs the contours and corners of two glyphs, and refits both on shared knots within the tolerance.
/// The contours take the order and direction of the first.
/// Throws Error unless the glyphs can match and the tolerance is positive.
[[nodiscard]] Masters match(const Glyph& first, const Glyph& second, double em, const MatchOptions& options = {});

/// The glyph at `t` on the way from the first master, whose name it has, to the second. `t` may lie outside 0 to 1.
/// A joint that is smooth in both stays smooth. Throws Error if the masters differ in more than their points.
[[nodiscard]] Glyph blend(const Masters& masters, double t);

/// The metrics and kerning at `t`, in the first document's em, with no glyphs and no source. Pairs are matched by
/// their names.
[[nodiscard]] Document blend_headers(const Document& first, const Document& second, double t);

}  // namespace glyphspline
