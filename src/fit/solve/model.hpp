#pragma once

#include <array>
#include <span>
#include <vector>

#include "fit/solve/constraints.hpp"
#include "fit/solve/kernels.hpp"

namespace glyphspline::fitting {

/// A quantity that depends on some neighbouring control points of one span, with its gradient by each.
struct Residual {
    int first_point = 0;  ///< Those of a periodic spline may run past its last.
    int point_count = 0;
    double value = 0;
    std::array<Point, max_order> gradient{};
};

/// The Gauss-Newton model of a cost about one state, and the linear constraints on a step from there.
class Model {
public:
    /// Numbers the unknowns of states of this form.
    void prepare(const FitState& state, Knots knots);

    /// Starts an empty model about `state`, which must stay as it is while terms and constraints are added.
    void reset(const FitState& state);

    /// Adds weight × residual². The knots must be fixed, unless the residual does not depend on them.
    void add_square(int curve, const Residual& residual, double weight);

    /// Adds the squared distances of samples from their feet on the curve.
    void add_distances(int curve, const Samples& samples, const FootPoints& feet, const Weighting& weighting);

    /// Adds weight × residual², for a residual with these derivatives by three neighbouring breaks.
    void add_square(const std::array<int, 3>& breaks, const std::array<double, 3>& slopes, double residual,
                    double weight);

    struct Slope {
        int unknown;
        double value;
    };

    /// Adds weight × residual², for a residual with these derivatives by the unknowns of one span of any of the curves.
    void add_square(std::span<const Slope> slopes, double residual, double weight);

    /// Adds weight × |a - 2b + c|² for every three neighbouring points a, b and c of the curve.
    void add_second_differences(int curve, double weight);

    /// The direction in which the terms so far pull a free point.
    [[nodiscard]] Point descent_direction(int curve, int point) const;

    /// The step will satisfy the constraint, whether or not the state does.
    void constrain(const LinearConstraint& constraint);

    /// The step will not move this free point along the unit vector `direction`. Comes after any `constrain`.
    void hold(int curve, int point, Point direction);

    /// The step that minimises the model with `damping` added to the diagonal. False if rounding prevents that.
    [[nodiscard]] bool solve(std::span<const double> damping, std::vector<double>& step);

    [[nodiscard]] const Unknowns& unknowns() const { return unknowns_; }

private:
    /// The equation Σ coefficient · (the step of a point) = value.
    struct Row {
        struct Entry {
            int unknown;
            Point coefficient;
        };
        std::vector<Entry> entries;
        double value = 0;

        [[nodiscard]] double times(std::span<const double> step) const;
    };

    void satisfy_rows(std::vector<double>& step) const;

    const FitState* state_ = nullptr;
    Unknowns unknowns_;
    NormalEquations equations_;
    std::vector<Row> rows_;
};

}  // namespace glyphspline::fitting
