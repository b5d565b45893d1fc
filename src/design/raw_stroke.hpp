#pragma once

#include "glyphspline/affine.hpp"
#include "paths/subpaths.hpp"

namespace glyphspline::design {

struct RawStroke {
    std::vector<std::vector<Bezier>> loops;  ///< Of lines and arcs. The ink is their non-zero fill.
    double error_bound = 0;                  ///< From the centre line to the arcs that were stroked in its place.
};

/// The stroke of the line's image under `to_round`, which shortens no length. Dashes are cut before that.
/// Ends within `no_gap` of each other are made one, rather than joined.
[[nodiscard]] RawStroke raw_stroke(const Contour& line, const StrokeStyle& style, const Affine& to_round,
                                   double tolerance, double no_gap, paths::DashBudget& budget);

}  // namespace glyphspline::design
