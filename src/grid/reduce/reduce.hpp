#pragma once

#include <span>

#include "grid/grid.hpp"

// Taking points out of a contour that is on the grid already.

namespace glyphspline::grid {

struct Measured {
    GridContour contour;
    double error_bound = 0;
};

struct Reduction {
    Curves curves = Curves::cubic;
    double tolerance = 1;
    double long_line = 0;  ///< A shorter line may join a curve.
};

/// A closed contour with no more points than `start`, and like it proved to lie within the tolerance of `source`.
[[nodiscard]] Measured reduce(const Measured& start, std::span<const Bezier> source, const Reduction& goal);

class SampledSource;

/// Replaces neighbouring segments by fewer, between the corners and extremes that stay.
[[nodiscard]] GridContour merge_segments(const GridContour& contour, const SampledSource& source,
                                         const Reduction& goal);

/// Makes on-curve points between quadratics implied and takes out off-curve points.
[[nodiscard]] GridContour decimate_quadratics(const GridContour& contour, const SampledSource& source);

}  // namespace glyphspline::grid
