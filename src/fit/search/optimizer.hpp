#pragma once

#include <optional>
#include <vector>

#include "fit/solve/solver.hpp"

namespace glyphspline::fitting {

/// In tolerances: a state that fails by less may yet succeed with the same number of knots. The higher the degree,
/// the longer and more winding the valleys of the error, and the less a failure proves.
constexpr double near_miss(int degree) {
    return 1.5 * (1 << std::max(degree - 3, 0));
}

/// Makes the most of a given number of knots.
class Optimizer {
public:
    Optimizer(const Target& target, const Goal& goal) : target_(target), goal_(goal), solver_(target, goal) {}

    /// The least-squares fit with these breaks, on the parameters of the target's survey.
    void start(FitState& state, std::vector<double> breaks);

    /// The least-squares fit with these breaks, on the parameters of the state's feet.
    void change_breaks(FitState& state, std::vector<double> breaks);

    /// Moves the points and knots until the fit is proved to meet the goal, or it is clear that it will not.
    std::optional<PieceFit> optimize(FitState& state);

    /// Spends what is left of the tolerance on drawing the polygon of a fitted state towards its curve.
    PieceFit regularize(FitState& state, PieceFit fit);

private:
    [[nodiscard]] int samples_per_segment(const MutableSpline& spline) const;
    std::optional<PieceFit> converge(FitState& state, int steps_left);
    void descend(FitState& state, double aim, int& steps_left);
    void tighten_polygon(FitState& state);
    [[nodiscard]] bool is_tidy(const Spline& spline, std::span<const Bezier> segments, double turning) const;
    [[nodiscard]] double added_turning(std::span<const Bezier> segments, double turning) const;

    const Target& target_;
    const Goal& goal_;
    Solver solver_;

    /// Parameters of the source that must be sampled, in order: the source's kinks, and details that a proof found to
    /// have been missed.
    std::vector<double> pinned_ = target_.kinks;
};

}  // namespace glyphspline::fitting
