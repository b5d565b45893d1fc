#pragma once

#include <span>
#include <vector>

#include "fit/draft.hpp"

namespace glyphspline::fitting {

/// Numbers a draft's free coordinates and knots in their order along the curve, so that the equations are banded.
struct Unknowns {
    static constexpr int fixed = -1;

    /// Renumbers. The ends of an open draft are fixed, and so is a periodic one's first knot.
    void assign(const Draft& draft, bool free_knots);

    int count = 0;
    std::vector<int> of_point;  ///< Its x; the next unknown is its y.
    std::vector<int> of_break;

    /// For each unknown, the first that shapes a span together with it.
    std::vector<int> first_coupled;
};

/// The symmetric system of a least-squares step, stored within its envelope: a band, and for a periodic draft a few
/// full rows at the bottom.
class NormalEquations {
public:
    void reset(const Unknowns& unknowns);

    /// The entry in the lower triangle. `column` must lie within the envelope.
    double& at(int row, int column) { return entries_[origins_[row] + column]; }

    /// Half the gradient of the sum of squares.
    std::vector<double> gradient;

    /// Finds the step that minimises the model with `damping` added to the diagonal (Cholesky's method).
    /// False if rounding has made the matrix indefinite.
    bool solve(std::span<const double> damping, std::vector<double>& step);

private:
    std::vector<int> firsts_;
    std::vector<int> origins_;
    std::vector<double> entries_;
    std::vector<double> factor_;
    std::vector<double> inverse_pivots_;
};

}  // namespace glyphspline::fitting
