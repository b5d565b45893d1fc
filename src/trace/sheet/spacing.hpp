#pragma once

#include "glyphspline/spline.hpp"
#include "trace/edges.hpp"

namespace glyphspline::tracing {

/// From where a glyph's origin should lie to where its advance should end. The loops stand on `baseline`, lean by
/// `slant`, and have `em` as their em. A side that is round or open gets a smaller bearing than a stem, so that all
/// look alike.
Interval optical_extent(std::span<const Loop> loops, double baseline, double slant, double em);

}  // namespace glyphspline::tracing
