#pragma once

#include "design/biarcs.hpp"
#include "glyphspline/offset.hpp"

namespace glyphspline::design {

inline constexpr double mitre_limit = 4;  // As in SVG.
inline constexpr Interval any_height{-INFINITY, INFINITY};

/// Draws the curve that runs at a distance to the right of a closed chain of arcs, loops and all.
struct RawOffset {
    double distance = 0;
    Joins joins = Joins::mitre;
    double no_gap = 0;  ///< Ends this close are made one, rather than joined.

    /// Mitres that would pass `heights` are cut off there.
    [[nodiscard]] std::vector<Bezier> around(const std::vector<CircularArc>& arcs, Interval heights) const;
};

/// Makes each curve meet the next. Curves give way to lines, which so stay horizontal or vertical, and long ones to
/// short.
void close_gaps(std::vector<Bezier>& loop);

}  // namespace glyphspline::design
