#pragma once

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"
#include "paths/segment.hpp"

// Curves as a Path holds them, by halving. It takes no fit, and so is quicker than `to_path` and makes more segments.
// Each is proved to be within its tolerance, or within rounding if that is more.

namespace glyphspline::paths {

/// Both continue the path.
void append_cubics(const Bezier& curve, double tolerance, Path& path);
void append_cubics(const Edge& edge, double tolerance, Path& path);

/// A break inside the contour starts a new subpath.
[[nodiscard]] Path to_cubics(const Contour& contour, double tolerance);

}  // namespace glyphspline::paths
