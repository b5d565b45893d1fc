#pragma once

#include <cstddef>

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// The most dashes that one path may be cut into.
inline constexpr std::size_t max_dashes = 100'000;

/// The outline of the ink that SVG paints along the path, for drawing: it overlaps itself, and is to be filled by the
/// non-zero rule. Samples hold it within `tolerance`, for which 1/256 of a pixel is a good choice; `expand_strokes`
/// gives a clean outline and a proof. A subpath of no length is a dot, unless its caps are butt.
/// Throws Error unless all numbers are finite, the mitre limit is 1 or more and no length is negative; for more than
/// `max_dashes`; and for a tolerance under a hundred-millionth of the width, or so fine that it adds a million curves.
[[nodiscard]] Path stroke_outline(const Path& path, const StrokeStyle& style, double tolerance);

}  // namespace glyphspline
