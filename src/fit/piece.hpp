#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "geometry/angles.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/spline.hpp"

namespace glyphspline::fitting {

/// The directions within `spread` radians of the unit vector `axis`.
struct TangentCone {
    Point axis;
    double spread = 0;

    [[nodiscard]] bool contains(Point direction) const {
        constexpr double rounding = 1e-9;
        return std::abs(angle_between(axis, direction)) <= spread + rounding;
    }
};

/// A stretch of the source that becomes one spline.
struct Piece {
    std::vector<Bezier> segments;

    /// The directions of travel that the fit may have at its ends. A corner has no cone.
    std::optional<TangentCone> start;
    std::optional<TangentCone> end;

    /// A loop without a corner, and so without ends.
    bool periodic = false;

    /// To become a line, though its samples wander a little.
    bool straight = false;

    /// Starts or ends at the tip of a hairpin, where the source's own direction is across the hairpin.
    bool touches_hairpin = false;

    [[nodiscard]] Point first_point() const { return segments.front().start(); }
    [[nodiscard]] Point last_point() const { return segments.back().end(); }

    [[nodiscard]] bool is_line() const { return segments.size() == 1 && segments.front().degree() == 1; }

    [[nodiscard]] bool allows(Point leaving, Point arriving) const {
        return (!start || start->contains(leaving)) && (!end || end->contains(arriving));
    }
};

inline std::vector<Bezier> segments_of(const std::vector<Piece>& pieces) {
    std::vector<Bezier> all;
    for (const Piece& piece : pieces) all.insert(all.end(), piece.segments.begin(), piece.segments.end());
    return all;
}

/// What a piece's fit must achieve.
struct Goal {
    int degree = 3;
    double tolerance = 1;

    /// Of every interior knot. Cubics with double knots are the smooth chains of Béziers.
    int multiplicity = 1;

    /// In radians: how far the fit may swing past the source's directions.
    double angle_tolerance = radians(30);

    /// A handle this short is rounding noise, and gives no direction.
    double no_length = 0;

    /// The source is a polyline of samples, whose own directions mean nothing.
    bool sampled = false;

    /// A freer fit has rippled or collapsed, so a polygon keeps its vertices on the source.
    bool strict = false;

    /// A fit with more points will only be counted and thrown away, so it may be finished fast.
    std::optional<std::size_t> budget;

    bool keep_extrema = false;
    bool fast = false;
};

struct PieceFit {
    Spline spline;
    double error_bound = 0;

    /// The most, in radians, that it can add to the total turning of its contour.
    double added_turning = std::numeric_limits<double>::infinity();
};

/// Fits of several pieces, one for each, that differ only in their control points.
using SharedFit = std::vector<PieceFit>;

/// The control points that the spline adds to a contour.
inline std::size_t cost(const Spline& spline) {
    return spline.points().size() - (spline.is_periodic() ? 0 : 1);
}

}  // namespace glyphspline::fitting
