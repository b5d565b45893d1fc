#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "fit/source/interpolate.hpp"
#include "fit/source/power_curve.hpp"

namespace glyphspline::fitting {

/// A point of a source curve.
struct Sample {
    double t = 0;
    Point position;
    double u = 0;
    double spans = 0;  ///< About how many a fit needs to get this far, where that has been estimated.
};

/// Bézier segments end to end, with two parameters. Their own, t, is a segment's index plus the parameter within that
/// segment. The other, u, runs from 0 to 1 at whatever pace suits the fit, and is linear in t between samples.
struct SourceCurve {
    explicit SourceCurve(std::span<const Bezier> beziers) : segments(beziers.begin(), beziers.end()) {}

    [[nodiscard]] double last_t() const { return double(segments.size()); }

    [[nodiscard]] Motion at(double t) const {
        const std::size_t index = std::min(std::size_t(t), segments.size() - 1);
        return segments[index].at(t - double(index));
    }

    [[nodiscard]] double t_at(double u) const { return interpolate(samples, &Sample::u, u, &Sample::t); }
    [[nodiscard]] double u_at(double t) const { return interpolate(samples, &Sample::t, t, &Sample::u); }

    std::vector<PowerCurve> segments;
    std::vector<Sample> samples;  ///< From end to end.
};

}  // namespace glyphspline::fitting
