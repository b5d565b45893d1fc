#pragma once

#include "grid/reduce/joint.hpp"
#include "grid/reduce/reduce.hpp"

namespace glyphspline::grid {

/// An on-curve point of a contour, with the line, the cubic or the run of quadratics that leaves it.
struct Node {
    Joint joint;
    double t = 0;  ///< On the source.
    std::vector<Point> handles;
    std::vector<Bezier> segments;

    /// It is a corner or an extreme that the tolerance does not hide, or is beside an extreme that has no point.
    bool stays = false;
};

/// The nodes of a closed contour, from one that stays to the same again. Empty if it has no on-curve point.
[[nodiscard]] std::vector<Node> nodes_of(const GridContour& contour, const SampledSource& source,
                                         const Reduction& goal);

}  // namespace glyphspline::grid
