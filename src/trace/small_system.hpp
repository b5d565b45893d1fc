#pragma once

#include <array>
#include <cstddef>

namespace glyphspline {

/// Replaces `x` by the solution of the first `size` of a few positive definite equations, of whose matrix only the
/// upper triangle counts. The matrix is used up.
template <std::size_t capacity>
void solve_positive_definite(std::array<std::array<double, capacity>, capacity>& upper, std::array<double, capacity>& x,
                             int size) {
    for (int i = 0; i < size; ++i) {
        for (int row = i + 1; row < size; ++row) {
            const double factor = upper[i][row] / upper[i][i];
            for (int j = row; j < size; ++j) upper[row][j] -= factor * upper[i][j];
            x[row] -= factor * x[i];
        }
    }
    for (int i = size - 1; i >= 0; --i) {
        for (int j = i + 1; j < size; ++j) x[i] -= upper[i][j] * x[j];
        x[i] /= upper[i][i];
    }
}

}  // namespace glyphspline
