#pragma once

#include <functional>
#include <vector>

#include "fit/solve/fit_state.hpp"

namespace glyphspline::fitting {

/// The equation Σ coefficient · point = value, in control points that may lie anywhere on any of the curves.
struct LinearConstraint {
    struct Entry {
        int curve = 0;
        int point = 0;
        Point coefficient;
    };
    std::vector<Entry> entries;
    double value = 0;

    /// The left side less the right.
    [[nodiscard]] double residual(const FitState& state) const {
        double sum = -value;
        for (const auto& [curve, point, coefficient] : entries) {
            sum += dot(coefficient, state.curves[curve].spline.points[point]);
        }
        return sum;
    }
};

/// The constraints on a state. They are asked for at every step, since the search for knots renumbers the points.
/// They may repeat or imply each other.
using LinearConstraints = std::function<std::vector<LinearConstraint>(const FitState&)>;

}  // namespace glyphspline::fitting
