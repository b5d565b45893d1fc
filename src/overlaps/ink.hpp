#pragma once

#include <optional>

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// The glyph as it is drawn: its non-zero fill is the source's fill by `rule` and the ink of its strokes. The contours
/// overlap, and are not fitted. Centre lines without a `stroke` stay. The tolerance is by default too little to see
/// where the glyph is 2048 px.
[[nodiscard]] Glyph with_stroke_outlines(Glyph glyph, std::optional<double> tolerance = std::nullopt,
                                         FillRule rule = FillRule::non_zero);

/// The box of the contour, with the ink of its stroke wherever the dashes fall.
[[nodiscard]] Box ink_bounds(const Contour& contour);

}  // namespace glyphspline
