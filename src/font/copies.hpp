#pragma once

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// Looks among the glyph's own contours for a moved copy of those of `base`, as `component` places
/// them, with control points within `slack`. If there is one, it becomes that component, and an exact copy.
/// Contours may come in another order, and start at another joint.
bool link_copy(Glyph& glyph, const Glyph& base, Component component, double slack);

}  // namespace glyphspline
