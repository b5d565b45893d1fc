#pragma once

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// The highest degree that a path may use.
enum class Curves { quadratic = 2, cubic = 3 };

struct BoundedPath {
    Path path;

    /// A proved bound on the two-sided distance between the path and the splines; 0 where the path is exact.
    double error_bound = 0;
};

/// The outline as Cairo, SVG and fonts want it. Splines without weights whose degree `curves` allows convert exactly.
/// The others become as few smooth segments as `tolerance` permits, with exact ends and end tangents.
/// A break inside a spline starts a new subpath. Throws Error unless `tolerance` is positive.
[[nodiscard]] BoundedPath to_path(const Spline& spline, double tolerance, Curves curves = Curves::cubic);
[[nodiscard]] BoundedPath to_path(const Contour& contour, double tolerance, Curves curves = Curves::cubic);
[[nodiscard]] BoundedPath to_path(const Glyph& glyph, double tolerance, Curves curves = Curves::cubic);

}  // namespace glyphspline
