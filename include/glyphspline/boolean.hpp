#pragma once

#include "glyphspline/remove_overlaps.hpp"

// Boolean operations on the ink of two glyphs: their non-zero fills, and the strokes of their centre lines. As in
// `remove_overlaps`, the result is made of the original splines, cut where they cross. It has the name, the advance and
// the direction of `a`, and those of its centre lines that have no stroke.

namespace glyphspline {

/// The union: the ink of either.
[[nodiscard]] BoundedGlyph unite(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options = {});

/// The intersection: the ink of both.
[[nodiscard]] BoundedGlyph intersect(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options = {});

/// The difference: the ink of `a` that `b` does not cover.
[[nodiscard]] BoundedGlyph subtract(const Glyph& a, const Glyph& b, double em, const OverlapOptions& options = {});

}  // namespace glyphspline
