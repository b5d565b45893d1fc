#pragma once

#include <span>
#include <vector>

#include "fit/solve/unknowns.hpp"

namespace glyphspline::fitting {

/// The symmetric system of a least-squares step. Only the band of its lower triangle is stored.
class NormalEquations {
public:
    /// `unknowns` must stay as it is until the next reset.
    void reset(const Unknowns& unknowns);

    /// For `row` >= `column`.
    double& at(int row, int column) { return entries_[origins_[column] + row]; }

    /// Half the gradient of the cost.
    std::vector<double> gradient;

    /// Factors the matrix with `damping` added to its diagonal (Cholesky's method, without roots).
    /// False if rounding has made it indefinite.
    [[nodiscard]] bool factor(std::span<const double> damping);

    /// Replaces a right-hand side by its solution, with the last factors.
    void solve(std::span<double> x) const;

private:
    const Unknowns* unknowns_ = nullptr;
    std::vector<int> origins_;  ///< Where each column's row 0 would be.
    std::vector<double> entries_;
    std::vector<double> factor_;
    std::vector<double> scratch_;  ///< Starts with the inverses of the pivots.
};

}  // namespace glyphspline::fitting
