#pragma once

#include <functional>

#include "glyphspline/remove_overlaps.hpp"

namespace glyphspline::design {

/// `change` of the glyph. Overlaps are resolved to a share of its size, so where that would use up the tolerance, as in
/// a page of text, it is applied to each cluster of contours that is more than twice `reach` from the rest.
BoundedGlyph by_clusters(const Glyph& glyph, double reach, double tolerance,
                         const std::function<BoundedGlyph(const Glyph&)>& change);

}  // namespace glyphspline::design
