#pragma once

#include <span>
#include <vector>

#include "fit/source/box_sides.hpp"
#include "fit/source/linked_piece.hpp"
#include "fit/source/source_curve.hpp"

namespace glyphspline::fitting {

/// A piece prepared for the search for knots. Its parameter u is affine arc length, and its samples estimate the spans.
struct Target : SourceCurve {
    /// With samples at these parameters t or, if there are none, far enough apart to ignore what is smaller than the
    /// tolerance.
    Target(const Piece& piece, const Goal& goal, std::span<const double> sampled_at = {});

    [[nodiscard]] double spans() const { return samples.back().spans; }

    bool periodic;
    TangentCone start;
    TangentCone end;

    /// The source's own directions at its ends.
    Point leaving;
    Point arriving;

    /// The parameters of joints that are not quite smooth, where the error tends to peak.
    std::vector<double> kinks;

    /// Of the curve, if its extremes are to be kept.
    Box box;

    std::vector<BoxSide> box_sides;

    /// A loop starts on the axis of the first.
    std::vector<Mirror> mirrors;
    std::optional<Point> centre;

    double length = 0;
    double turning = 0;

    /// What rounding may hide from a bound that is computed in doubles.
    double rounding_allowance = 0;
};

/// Targets that have a sample at each link, and there the same u and the same estimate of the spans.
std::vector<Target> linked_targets(std::span<const LinkedPiece> pieces, const Goal& goal);

/// The allowance for rounding in any bound on the distance from these segments.
double rounding_allowance(std::span<const Bezier> segments);

}  // namespace glyphspline::fitting
