#pragma once

#include <algorithm>
#include <vector>

#include "fit/piece.hpp"
#include "fit/source/power_curve.hpp"

namespace glyphspline::fitting {

/// A point of the source, with first guesses at how the fit will pass it.
struct Sample {
    double t;  ///< On the target.
    Point position;
    double u = 0;      ///< Of the fit, from 0 to 1.
    double spans = 0;  ///< How many of them a fit needs to get this far.
};

/// A piece prepared for fitting. Its parameter t is a segment's index plus the parameter within that segment.
struct Target {
    Target(const Piece& piece, const Goal& goal);

    [[nodiscard]] double last_t() const { return double(segments.size()); }

    [[nodiscard]] Motion at(double t) const {
        const std::size_t index = std::min(std::size_t(t), segments.size() - 1);
        return segments[index].at(t - double(index));
    }

    std::vector<PowerCurve> segments;
    bool periodic;
    TangentCone start;
    TangentCone end;

    /// The source's own directions at its ends.
    Point leaving;
    Point arriving;

    /// From end to end, far enough apart to ignore what is smaller than the tolerance.
    std::vector<Sample> samples;

    /// The parameters of joints that are not quite smooth, where the error tends to peak.
    std::vector<double> kinks;

    /// Of the curve, if its extremes are to be kept.
    Box box;

    double length = 0;
    double turning = 0;

    /// What rounding may hide from a bound that is computed in doubles.
    double rounding_allowance = 0;
};

/// The allowance for rounding in any bound on the distance from these segments.
double rounding_allowance(std::span<const Bezier> segments);

}  // namespace glyphspline::fitting
