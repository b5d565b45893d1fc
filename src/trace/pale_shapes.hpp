#pragma once

#include "trace/coverage.hpp"

namespace glyphspline::tracing {

/// The tones with each shape that stands alone, and is painted in one flat tone, as deep as the deepest ink.
/// A scan has no such shapes, so its shadows and what shows through its paper stay pale.
Tones with_pale_shapes_deepened(Tones found);

}  // namespace glyphspline::tracing
