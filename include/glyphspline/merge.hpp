#pragma once

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// What an operation made, and how well.
struct BoundedGlyph {
    Glyph glyph;

    /// A proved bound on the distance from what the operation promises. Above the tolerance, the limit was missed.
    double error_bound = 0;
};

/// One outline of the non-zero fill, with sharp corners at the crossings and all ink on the same side.
/// Splines that nothing crosses are unchanged and the others are cut exactly: `tolerance` is spent only on the stubs
/// that near misses leave. Centre lines stay. Throws Error for a negative tolerance, or a hopeless tangle.
[[nodiscard]] BoundedGlyph remove_overlaps(const Glyph& glyph, double tolerance);

}  // namespace glyphspline
