#pragma once

#include "fit/source/runs.hpp"

namespace glyphspline::fitting {

struct CutContour : Runs {
    /// Where each run's pieces start among the glyph's, and then where the last's end.
    std::vector<std::size_t> first_pieces;
};

/// The pieces of all contours together, since equal ones may lie in any of them.
struct CutGlyph {
    std::vector<CutContour> contours;
    std::vector<Piece> pieces;

    /// The goal's, less what it took to make the segments meet.
    double tolerance_left = 0;
};

/// Throws Error if the goal's tolerance is too fine to be proved.
CutGlyph cut_glyph(const Glyph& glyph, const CutRules& rules, Goal goal);

}  // namespace glyphspline::fitting
