#pragma once

#include "glyphspline/offset.hpp"

namespace glyphspline::design {

/// As `offset`, with an ellipse of these half axes, which have one sign. Corners are mitred, but cut off where they
/// would pass the height that the ellipse gives their contour.
[[nodiscard]] BoundedGlyph elliptical_offset(const Glyph& glyph, Point half_axes, double em, double tolerance);

/// The same for each contour alone, so that shapes which grow into each other stay separate contours.
[[nodiscard]] BoundedGlyph contour_offsets(const Glyph& glyph, Point half_axes, double em, double tolerance);

/// Nearly the same, by moving the control points alone, so that masters stay compatible even where a counter closes.
/// Overlaps stay. The bound is on the distance between the two fills, and may be well above the tolerance.
[[nodiscard]] BoundedGlyph polygon_offset(const Glyph& glyph, Point half_axes, double em, double tolerance);

/// Closer than that, as its curves are subdivided and its corners cut off. So masters have to be matched anew.
[[nodiscard]] BoundedGlyph fine_polygon_offset(const Glyph& glyph, Point half_axes, double em, double tolerance);

/// Subdivides all but the lines, which brings the control polygons nearer to their curves.
[[nodiscard]] Glyph with_finer_curves(Glyph glyph, int times);

}  // namespace glyphspline::design
