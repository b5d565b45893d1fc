#pragma once

#include <functional>
#include <initializer_list>
#include <memory>
#include <vector>

#include "fit/solve/end_constraints.hpp"
#include "fit/solve/shared_feet.hpp"
#include "fit/solve/symmetry.hpp"
#include "fit/solve/terms.hpp"

namespace glyphspline::fitting {

/// The scale of a fit, and what its splines must satisfy. The ends of open splines never move.
struct Problem {
    double tolerance = 1;
    double length = 1;          ///< Over which the cost is far from linear: for distances, the longest curve's.
    double foot_tolerance = 1;  ///< See `project`.

    std::vector<EndConstraints> ends;  ///< None, or one for each curve.
    LinearConstraints constraints;
    std::vector<Symmetry> symmetries;  ///< None, or one for each curve. They differ only in their axes.

    /// Any further condition on the splines. A step that breaks it is taken back.
    std::function<bool(const FitState&)> is_admissible;

    const DesignSpace* design_space = nullptr;  ///< Of curves that are masters, and share their feet.
};

/// The sum of these terms.
using Objective = std::initializer_list<const Term*>;

/// Moves the control points of a state, and its knots if they are free, to lower an objective.
class Solver {
public:
    explicit Solver(Problem problem);
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    /// Brings the feet and the errors up to date.
    void measure(FitState& state) const {
        if (problem_.design_space) return measure_shared_feet(state, *problem_.design_space, problem_.foot_tolerance);
        fitting::measure(state, problem_.foot_tolerance);
    }

    /// The best points for the knots and the feet as they are, by one undamped step. The state need not be measured nor
    /// satisfy the constraints before, and is not measured after. False if the constraints could not be met.
    [[nodiscard]] bool solve_linear(FitState& state, Objective objective);

    /// Prepares for steps on this state.
    void begin(const FitState& state, Knots knots);

    /// Forgets that steps have failed, for an objective that has changed.
    void relax_damping();

    /// One step from a measured state that satisfies the constraints, to another. Returns the share of the cost that it
    /// saved, which is 0 if it found no way down.
    double step(FitState& state, Objective objective);

    /// Steps on fixed knots, until one saves no more than the share `least_gain`.
    void minimize(FitState& state, Objective objective, int most_steps, double least_gain);

private:
    struct Buffers;
    static std::unique_ptr<Buffers>& spare_buffers();

    double linearize(const FitState& state, Objective objective);
    [[nodiscard]] bool solve_damped(const std::vector<double>& breaks);
    [[nodiscard]] bool apply_step(FitState& state) const;
    [[nodiscard]] bool project_ends(FitState& state) const;
    [[nodiscard]] bool meets_constraints(const FitState& state) const;

    Problem problem_;
    double damping_ = 0;
    Knots knots_ = Knots::fixed;
    std::unique_ptr<Buffers> buffers_;
};

}  // namespace glyphspline::fitting
