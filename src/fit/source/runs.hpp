#pragma once

#include "fit/source/cuts.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::fitting {

struct Runs {
    std::vector<Run> runs;

    /// The most that the curve was moved to make its segments meet exactly.
    double moved = 0;
};

/// The contour's segments without those that have no length, in one run unless a gap is wider than `no_length`.
Runs unbroken_runs(std::vector<Bezier> segments, bool closed, double no_length);

/// The least that leaves room for a fit beside the rounding of these coordinates.
double finest_tolerance(std::span<const Bezier> segments);

/// Throws Error unless a bound of `tolerance` could be proved for these segments in doubles.
void check_provable(std::span<const Bezier> segments, double tolerance);

}  // namespace glyphspline::fitting
