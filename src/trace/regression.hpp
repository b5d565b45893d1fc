#pragma once

#include <array>
#include <numeric>
#include "trace/small_system.hpp"

namespace glyphspline::tracing {

/// Linear least squares in a few unknowns.
template <int size>
class Regression {
public:
    using Vector = std::array<double, size>;

    void add(const Vector& terms, double value) {
        for (int i = 0; i < size; ++i) {
            for (int j = i; j < size; ++j) matrix_[i][j] += terms[i] * terms[j];
            right_[i] += terms[i] * value;
        }
    }

    /// `damping`, a share of the first term's weight, draws the other coefficients to 0 where the data says little.
    [[nodiscard]] Vector solve(double damping = 0) const {
        constexpr double never_singular = 1e-12;
        auto matrix = matrix_;
        Vector x = right_;
        for (int i = 0; i < size; ++i) matrix[i][i] += never_singular + (i > 0 ? damping * matrix_[0][0] : 0);
        solve_positive_definite(matrix, x, size);
        return x;
    }

    [[nodiscard]] static double predict(const Vector& coefficients, const Vector& terms) {
        return std::inner_product(terms.begin(), terms.end(), coefficients.begin(), 0.0);
    }

private:
    std::array<Vector, size> matrix_{};  ///< The upper triangle.
    Vector right_{};
};

}  // namespace glyphspline::tracing
