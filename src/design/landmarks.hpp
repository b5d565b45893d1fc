#pragma once

#include <vector>

#include "fit/source/source_curve.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::design {

/// What a fit must keep at a point of a contour.
enum class Feature { none, corner, line_start, line_end };

struct Landmark {
    double u = 0;
    Feature feature = Feature::none;
    double turn = 0;  ///< In radians, positive to the left.
};

/// A contour and its landmarks. Its parameter u is about its share of the arc length, and on a closed one it wraps.
struct LandmarkedContour {
    std::vector<Bezier> segments;
    fitting::SourceCurve curve;
    bool closed = false;

    /// The corners and the ends of long lines, in order, without the ends of an open contour.
    std::vector<Landmark> landmarks;

    /// How far the contour was moved to make its segments meet.
    double moved = 0;

    [[nodiscard]] Point at(double u) const { return curve.at(curve.t_at(closed ? u - std::floor(u) : u)).position; }

    /// Each lap adds the number of segments.
    [[nodiscard]] double t_at(double u) const { return std::floor(u) * curve.last_t() + curve.t_at(u - std::floor(u)); }
};

/// Throws Error if the contour is broken.
LandmarkedContour find_landmarks(const Contour& contour, double em);

}  // namespace glyphspline::design
