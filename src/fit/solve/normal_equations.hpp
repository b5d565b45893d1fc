#pragma once

#include <array>
#include <span>
#include <vector>

#include "fit/solve/mutable_spline.hpp"

namespace glyphspline::fitting {

/// The doubles in the widest vector that the fitter uses.
inline constexpr int block = 8;

/// The unknowns that shape one span, in rising order. A column is one of the span's own variables: the x and y of each
/// of its points, then its knots.
struct SpanUnknowns {
    struct Entry {
        int unknown;
        int column;
    };
    int count = 0;
    std::array<Entry, std::size_t{4} * max_order> entries;
};

/// Numbers a spline's free coordinates and knots in their order along the curve, so that the equations are banded.
struct Unknowns {
    static constexpr int fixed = -1;

    /// Renumbers. The ends of an open spline are fixed, and so is a periodic one's first knot.
    void assign(const MutableSpline& spline, bool free_knots);

    int count = 0;
    std::vector<int> of_point;  ///< Its x; the next unknown is its y.
    std::vector<int> of_break;
    std::vector<SpanUnknowns> of_segment;

    /// For each unknown, the first and the last that the factored matrix couples it with. The band is as wide as the
    /// matrix only for the last few unknowns of a periodic spline.
    std::vector<int> first_coupled;
    std::vector<int> last_coupled;
};

/// The symmetric system of a least-squares step. Only the band of its lower triangle is stored.
class NormalEquations {
public:
    /// `unknowns` must stay as it is until the next reset.
    void reset(const Unknowns& unknowns);

    /// For `row` >= `column`.
    double& at(int row, int column) { return entries_[origins_[column] + row]; }

    /// Half the gradient of the sum of squares.
    std::vector<double> gradient;

    /// Finds the step that minimises the model with `damping` added to the diagonal (Cholesky's method, without roots).
    /// False if rounding has made the matrix indefinite.
    bool solve(std::span<const double> damping, std::vector<double>& step);

private:
    const Unknowns* unknowns_ = nullptr;
    std::vector<int> origins_;  ///< Where each column's row 0 would be.
    std::vector<double> entries_;
    std::vector<double> factor_;
    std::vector<double> scratch_;
};

}  // namespace glyphspline::fitting
