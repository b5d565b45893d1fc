#pragma once

#include <optional>
#include <vector>

#include "fit/least_squares.hpp"

namespace glyphspline::fitting {

/// In tolerances: an attempt that fails by less may yet succeed with the same number of knots. The higher the degree,
/// the longer and more winding the valleys of the error, and the less a failure proves.
constexpr double near_miss(int degree) {
    return 1.5 * (1 << std::max(degree - 3, 0));
}

/// Makes the most of a given number of knots.
class Optimizer {
public:
    Optimizer(const Track& track, const Goal& goal) : track_(track), goal_(goal), least_squares_(track, goal) {}

    /// The least-squares fit with these breaks, on the parameters of the track's survey.
    void start(Attempt& attempt, std::vector<double> breaks);

    /// The least-squares fit with these breaks, on the parameters of the attempt's feet.
    void change_breaks(Attempt& attempt, std::vector<double> breaks);

    /// Moves the points and knots until the fit is proved to meet the goal, or it is clear that it will not.
    std::optional<PieceFit> settle(Attempt& attempt);

    /// Spends what is left of the tolerance on drawing the polygon of a settled attempt towards its curve.
    PieceFit calm(Attempt& attempt, PieceFit fit);

private:
    [[nodiscard]] int samples_per_segment(const Draft& draft) const;
    std::optional<PieceFit> converge(Attempt& attempt, int steps_left);
    void descend(Attempt& attempt, double target, int& steps_left);
    void pull_taut(Attempt& attempt);
    [[nodiscard]] bool is_tidy(const Spline& spline, std::span<const Bezier> segments, double turning) const;
    [[nodiscard]] double swing(std::span<const Bezier> segments, double turning) const;

    const Track& track_;
    const Goal& goal_;
    LeastSquares least_squares_;

    /// Places that must be sampled, in order: the source's kinks, and details that a proof found to have been missed.
    std::vector<double> pinned_ = track_.kinks;
};

}  // namespace glyphspline::fitting
