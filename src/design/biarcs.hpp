#pragma once

#include <span>
#include <vector>

#include "glyphspline/bezier.hpp"

namespace glyphspline::design {

/// A circular arc of well under half a turn, or a line. Its offsets are arcs with the same two directions.
struct CircularArc {
    Point start;
    Point end;
    Point leaving;  ///< Unit directions of travel, which are equal on a line.
    Point arriving;
    bool after_joint = false;  ///< Whether it starts a segment of the source, so that a turn here is a true corner.
};

/// A line, or a rational quadratic.
Bezier to_bezier(const CircularArc& arc);

std::vector<CircularArc> reversed(std::vector<CircularArc> arcs);

struct BiarcFit {
    std::vector<CircularArc> arcs;  ///< None for a point.
    double error_bound = 0;
};

/// Arcs within about `tolerance` of unbroken segments, with their ends, end directions and lines.
BiarcFit fit_biarcs(std::span<const Bezier> segments, double tolerance);

}  // namespace glyphspline::design
