#pragma once

#include <optional>

#include "editor/session.hpp"
#include "formats/json.hpp"

// What the page draws, worked out here so that it needs no spline arithmetic of its own.
// Curves are SVG path data in font units, y up. page/types.js describes each shape.

namespace glyphspline::editor {

/// The filled contours, the centre lines and the ink of their strokes, within `tolerance` ems.
[[nodiscard]] Json outline_view(const Glyph& glyph, double em, double tolerance);

/// The outline with its splines, nodes and knots.
[[nodiscard]] Json construction_view(const Version& version, double em);

[[nodiscard]] Json comb_view(const Glyph& glyph, double em);

/// The distance between the edges of the fill and of the source's, to `accuracy` ems, with the place where it is
/// greatest. Null if only one of them is empty.
[[nodiscard]] Json error_view(const Glyph& glyph, const Glyph& source, double em, double accuracy);

/// The spans of `after` that an edit has changed. Empty if it has changed the number of splines.
[[nodiscard]] Json changed_view(const Glyph& before, const Glyph& after, double em);

/// The knots and basis functions of one spline, each function with its node.
[[nodiscard]] Json ruler_view(const Glyph& glyph, SplineAddress address);

}  // namespace glyphspline::editor
