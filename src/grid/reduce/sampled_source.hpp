#pragma once

#include <vector>

#include "grid/parametrize.hpp"

namespace glyphspline::grid {

/// A closed source against which stretches of a contour are fitted and judged. Its parameter t goes round twice, so
/// that a stretch may pass the start.
class SampledSource {
public:
    /// A change is not proved if its samples are within `trusted_share` of the tolerance.
    SampledSource(std::span<const Bezier> segments, double tolerance, double trusted_share);

    [[nodiscard]] const fitting::SourceCurve& curve() const { return curve_; }
    [[nodiscard]] double period() const { return double(segments_.size()); }

    /// What samples must keep within, so that a proof can meet the tolerance.
    [[nodiscard]] double aim() const { return 0.985 * tolerance_; }

    /// Of the nearest point, in the first period.
    [[nodiscard]] double parameter_of(Point point) const;

    /// Of the point of the source that lies by the end of `segment`, if that by its start is at `from`.
    [[nodiscard]] double parameter_after(double from, const Bezier& segment) const;

    /// With both ends, and u paced for this stretch alone. Empty if it has no length.
    [[nodiscard]] std::vector<fitting::Sample> samples(double from, double to) const;

    /// Whether `fit`, which misses the samples of the stretch by `error`, lies within the tolerance of it.
    [[nodiscard]] bool holds(std::span<const Bezier> fit, Stretch stretch, double error) const;

private:
    [[nodiscard]] double foot_on(std::size_t chord, Point point) const;

    std::span<const Bezier> segments_;
    fitting::SourceCurve curve_;
    double tolerance_;
    double trusted_;
};

}  // namespace glyphspline::grid
