#pragma once

#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::bench {

/// Glyphs made ready for SISL's Lyche-Mørken knot removal: cut at corners and long lines as we cut them, with each
/// curved piece an exact cubic spline. None of that preparation is timed.
class SislPeer {
public:
    void add(const Glyph& glyph, double em);

    /// One call for each piece. Returns the control points, taking SISL's word that they are within the tolerance.
    [[nodiscard]] std::size_t run_once() const;

    /// Fourteen calls for each piece: two parametrisations at seven tolerances, from which a caller would pick.
    void run_search() const;

private:
    struct Piece {
        std::vector<double> coordinates;
        std::vector<double> knots_by_arc;
        std::vector<double> knots_by_handle;
        double tolerance = 0;
    };

    std::vector<Piece> pieces_;
    std::size_t lines_ = 0;
};

}  // namespace glyphspline::bench
