#pragma once

#include <vector>

#include "fit/piece.hpp"
#include "glyphspline/fit.hpp"

namespace glyphspline::fitting {

/// The source itself: each run of polynomial curves as one spline of this degree, and all else as it is.
std::vector<PieceFit> exact_form(const Piece& piece, int degree);

/// What `fit` gives at the goal's degree or, if that is automatic, at the degree where it gives the fewest points.
auto at_best_degree(const auto& piece, Goal goal, const auto& fit) {
    if (goal.degree != automatic_degree) return fit(piece, goal);

    // No spline costs less than its degree, and the cost has one trough as the degree rises.
    int best_degree = goal.degree = 2;
    auto best = fit(piece, goal);
    while (++goal.degree <= std::min(max_degree, best_degree + 2) && std::size_t(goal.degree) < cost(best)) {
        auto trial = fit(piece, goal);
        if (cost(trial) < cost(best)) best = std::move(trial), best_degree = goal.degree;
    }
    return best;
}

// For both of these, the goal's degree may be `automatic_degree`.

/// One spline of the goal's degree within the tolerance. What the search for knots cannot take
/// whole is fitted in parts, down to single segments and their halves.
PieceFit fit_curve(const Piece& piece, const Goal& goal);

/// The cheapest of the ways to stand for the piece: a line, a curve, or the source itself.
std::vector<PieceFit> fit_piece(const Piece& piece, const Goal& goal);

}  // namespace glyphspline::fitting
