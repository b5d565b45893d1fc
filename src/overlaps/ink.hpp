#pragma once

#include <optional>

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

// A glyph's ink: its fill, and the strokes of its centre lines.

namespace glyphspline {

/// The same fill, with one winding number in all of it. Contours that need no cut stay as they are.
[[nodiscard]] std::vector<Contour> wound_once(const Glyph& glyph, FillRule rule);

/// The glyph as it is drawn: its non-zero fill is the source's fill by `rule` and the ink of its strokes. The contours
/// overlap, and are not fitted. Centre lines without a `stroke` stay. The tolerance is by default too little to see
/// where the glyph is 2048 px.
[[nodiscard]] Glyph with_stroke_outlines(Glyph glyph, std::optional<double> tolerance = std::nullopt,
                                         FillRule rule = FillRule::non_zero);

/// The box of the contour, with the ink of its stroke wherever the dashes fall.
[[nodiscard]] Box ink_bounds(const Contour& contour);

/// The same for all the contours that have ink.
[[nodiscard]] Box ink_bounds(const Glyph& glyph);

/// The same with the centre lines that have no stroke, which a drawing still shows.
[[nodiscard]] Box drawn_bounds(const Glyph& glyph);

}  // namespace glyphspline
