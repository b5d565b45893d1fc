#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fit/proof.hpp"
#include "fit/solve/box_penalty.hpp"
#include "fit/solve/solver.hpp"

namespace glyphspline::fitting {

/// In tolerances: an attempt that fails by less may yet succeed with the same number of knots. The higher the degree,
/// the longer and more winding the valleys of the error, and the less a failure proves.
constexpr double near_miss(int degree) {
    return 1.5 * (1 << std::max(degree - 3, 0));
}

/// What the targets' ends and mirrors ask of the solver. `halves_first_span` is as in Symmetry.
Problem problem_for(std::span<const Target> targets, const Goal& goal, const LinearConstraints& constraints,
                    bool halves_first_span);

/// The bound of a state whose curves share their feet, at every location of the goal's design space.
ProvedBound prove_masters(const FitState& state, std::span<const Target> targets, const Goal& goal, double slack);

/// Makes the most of a given number of knots.
class Optimizer {
public:
    /// `halves_first_span` is as in Symmetry, for loops that have mirrors.
    Optimizer(std::span<const Target> targets, const Goal& goal, const LinearConstraints& constraints,
              bool halves_first_span);

    /// The least-squares fit with these breaks, on the targets' own parameters u.
    void start(FitState& state, std::vector<double> breaks);

    /// The least-squares fit with these breaks, on the parameters of the state's feet.
    void change_breaks(FitState& state, std::vector<double> breaks);

    /// Moves the points and knots until the fit is proved to meet the goal, or it is clear that it will not.
    std::optional<SharedFit> optimize(FitState& state);

    /// Spends what is left of the tolerance on drawing the polygons of an optimised state towards their curves.
    SharedFit regularize(FitState& state, SharedFit fit);

    /// The cheapest of the fits so far that lacked only editable polygons, with knots inserted until they had them.
    [[nodiscard]] const std::optional<SharedFit>& refined() const { return refined_; }

private:
    enum class Outcome { proved, unproved, untidy, off_the_box, uneditable };

    [[nodiscard]] int samples_per_segment(const MutableSpline& spline) const;
    void set_breaks(FitState& state, std::vector<double> breaks) const;
    void reset_weights(const FitState& state);
    bool fit_points(FitState& state);
    void begin(const FitState& state);
    double step(FitState& state);
    [[nodiscard]] bool is_off_the_box(const FitState& state) const;
    void descend(FitState& state, double aim, int& steps_left);
    void tighten_polygons(FitState& state);
    void sample_violations(FitState& state, std::size_t index, const ProvedBound& bound);
    Outcome verify(FitState& state, SharedFit& fit);
    void keep_refined(SharedFit fit);
    std::optional<SharedFit> converge(FitState& state, int steps_left);
    [[nodiscard]] double polygon_ratio(const SharedFit& fit) const;

    std::span<const Target> targets_;
    const Goal& goal_;
    Symmetry symmetry_;  ///< Of the knots.
    Solver solver_;
    PolygonBending bending_;
    KnotSpacing spacing_;
    BoxPenalty box_;
    Correspondence correspondence_{targets_};

    /// For each target, the parameters t that must be sampled, in order: its kinks, and details that a proof found to
    /// have been missed.
    std::vector<std::vector<double>> pinned_;

    std::optional<SharedFit> refined_;
};

}  // namespace glyphspline::fitting
