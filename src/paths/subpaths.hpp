#pragma once

#include <functional>
#include <span>

#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"
#include "paths/segment.hpp"

namespace glyphspline::paths {

/// What a pen draws without being lifted: lines and cubics that lie end to end and have length, or else a dot.
struct Subpath {
    Point start;
    std::span<const Segment> segments;
    bool closed = false;
    Point direction{1, 0};  ///< Of a dot.
};

using SubpathVisitor = std::function<void(const Subpath&)>;

/// Of a tolerance: a segment or a handle that is shorter has no direction worth following.
inline constexpr double no_length_share = 1e-3;

/// How many dashes there may be, and have been, in paths that count together.
struct DashBudget {
    std::size_t most = 0;
    std::size_t spent = 0;
};

/// Visits each subpath or, if the style has dashes, each of those. Throws Error for a point that is not finite, and
/// before it overdraws the budget.
void for_each_dash(const Path& path, const StrokeStyle& style, double tolerance, DashBudget& budget,
                   const SubpathVisitor& visit);

}  // namespace glyphspline::paths
