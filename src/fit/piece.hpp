#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <vector>

#include "fit/source/mirror.hpp"
#include "geometry/angles.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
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

    friend bool operator==(const TangentCone&, const TangentCone&) = default;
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

    /// The reflections that turn it into itself, run backwards, and that its fit must share.
    std::vector<Mirror> mirrors;

    /// Of a loop without mirrors that a half turn lays on itself, as it does an oval with a slanted axis.
    std::optional<Point> centre;

    /// A bounding box to keep in place of its own: its contour's, where its own extremes may be mere wobbles.
    std::optional<Box> frame;

    friend bool operator==(const Piece&, const Piece&) = default;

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

inline Box bounds_of(std::span<const Bezier> segments) {
    Box box;
    for (const Bezier& segment : segments) box.include(bounds(segment));
    return box;
}

class DesignSpace;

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

    /// Control polygons must be fit to be edited.
    bool editable = false;

    /// How far a side of a piece's bounding box may move. At 0, as far as the tolerance allows.
    double box_tolerance = 0;

    /// A contour this near to its mirror image is symmetric. At 0, symmetry is not looked for.
    double symmetry_tolerance = 0;

    /// The same for pieces, whose own axes may be off their contour's. It leaves room for a fit within the tolerance.
    [[nodiscard]] double congruent_within() const { return std::min(2 * symmetry_tolerance, tolerance / 4); }

    /// The pieces are the masters of one, whose parameters t correspond, and the tolerance is for every location.
    const DesignSpace* design_space = nullptr;
};

/// The goal, with the promises of a fit that a designer would keep. Samples are too noisy for any but the first.
constexpr Goal for_editing(Goal goal, double em) {
    if (goal.degree == 1 || goal.fast) return goal;
    goal.editable = true;
    if (goal.sampled) return goal;
    goal.box_tolerance = 1e-4 * em;
    goal.symmetry_tolerance = 5e-5 * em;
    return goal;
}

struct PieceFit {
    Spline spline;
    double error_bound = 0;

    /// The most, in radians, that it can add to the total turning of its contour.
    double added_turning = std::numeric_limits<double>::infinity();

    bool is_editable = false;  ///< Its control polygon has been checked.
};

/// Fits of several pieces, one for each, that differ only in their control points.
using SharedFit = std::vector<PieceFit>;

/// The splines that stand for one piece, end to end.
using PieceFits = std::vector<PieceFit>;

inline std::vector<Bezier> segments_of(const PieceFits& fits) {
    std::vector<Bezier> all;
    for (const PieceFit& fit : fits) std::ranges::copy(to_beziers(fit.spline), std::back_inserter(all));
    return all;
}

/// The control points that the spline adds to a contour.
inline std::size_t cost(const Spline& spline) {
    return spline.points().size() - (spline.is_periodic() ? 0 : 1);
}

inline std::size_t cost(const PieceFit& fit) {
    return cost(fit.spline);
}

inline std::size_t cost(const PieceFits& fits) {
    std::size_t total = 0;
    for (const PieceFit& fit : fits) total += cost(fit);
    return total;
}

/// Of one of the pieces that share these fits.
inline std::size_t cost(const std::vector<SharedFit>& parts) {
    std::size_t total = 0;
    for (const SharedFit& part : parts) total += cost(part.front());
    return total;
}

inline double error_bound_of(const PieceFits& fits) {
    return std::ranges::max_element(fits, {}, &PieceFit::error_bound)->error_bound;
}

}  // namespace glyphspline::fitting
