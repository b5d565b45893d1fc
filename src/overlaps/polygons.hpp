#pragma once

#include <span>
#include <vector>

#include "overlaps/overlaps.hpp"

namespace glyphspline {

/// The straight line that stands for a piece between two of its parameters.
struct Chord {
    Point start;
    Point end;
    const Piece* piece;
    double from;
    double to;
};

using Polygon = std::vector<Chord>;

[[nodiscard]] inline bool is_of_second(const Polygon& polygon, const Operands& operands) {
    return polygon.front().piece->origin->contour >= operands.second;
}

/// A polygon for each loop. They cross and nest as the loops do, and are within the resolution of them wherever two
/// parts come that close. Elsewhere they are as coarse as can be.
struct ProxyPolygons {
    std::vector<Polygon> polygons;
    bool touching = false;  ///< If not, the loops are simple and disjoint.
};

/// The chords point into `loops`, of which there is at least one. Throws Error past a limit on the work.
ProxyPolygons proxy_polygons(std::span<const Loop> loops, double resolution);

/// The boundary of the ink that the polygons make, traced along their pieces, anticlockwise around the ink unless
/// `clockwise`. `box` holds them all.
std::vector<Loop> trace_boundary(std::span<const Polygon> polygons, const Box& box, double resolution,
                                 const Operands& operands, bool clockwise);

/// A closed polygon on Clipper's grid.
using Ring = std::vector<Point>;

/// The same edges in rings that have the even-odd fill on their left. No edges may cross.
std::vector<Ring> orient_anticlockwise(std::vector<Ring> rings);

/// The part of a piece between two of its parameters, on the way to a loop.
struct Stretch {
    const Piece* piece;
    double from;
    double to;
};

/// Cuts the stretches out, and makes each meet the next exactly.
Loop stitch(std::vector<Stretch> stretches, double resolution);

}  // namespace glyphspline
