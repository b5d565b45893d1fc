#pragma once

#include <vector>

#include "trace/edges.hpp"
#include "trace/trend.hpp"

namespace glyphspline::tracing {

/// A sharp corner of the outline behind the picture.
struct Corner {
    Point apex;
    int tip = 0;    ///< The sample where the loop turns.
    int reach = 0;  ///< The samples nearer to the tip than this were moved by the blur.
    Line arriving;  ///< The tangents at the apex.
    Line leaving;
};

/// In the order of their tips, which lie from 0 to the loop's size.
std::vector<Corner> find_corners(const Loop& loop, const Coverage& coverage, const Optics& optics);

/// The samples from `first` to `last` lie along the line.
struct Straight {
    int first = 0;
    int last = 0;
    Line line;
};

/// The straight parts, in order, of the samples between two corners, or else of a whole loop that starts in a curve.
/// The `tolerance` loosens or tightens the test for straightness.
std::vector<Straight> find_straights(const std::vector<Point>& samples, bool between_corners, const Optics& optics,
                                     double tolerance);

}  // namespace glyphspline::tracing
