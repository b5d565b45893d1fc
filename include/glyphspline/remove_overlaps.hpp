#pragma once

#include <optional>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

struct OverlapOptions {
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
};

/// One outline of the non-zero fill, with sharp corners at the crossings and all ink on the same side.
/// Splines that nothing crosses are unchanged and the others are cut exactly: the tolerance is spent only on the stubs
/// that near misses leave. Strokes are expanded, and other centre lines stay. Throws Error for a negative tolerance, or
/// a hopeless tangle.
[[nodiscard]] BoundedGlyph remove_overlaps(const Glyph& glyph, double em, const OverlapOptions& options = {});

}  // namespace glyphspline
