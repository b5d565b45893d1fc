#pragma once

#include <array>

#include "glyphspline/bezier.hpp"

namespace glyphspline {

/// Pascal's triangle, up to the degree of a product of three curves. Entries past the diagonal are 0.
inline constexpr auto binomials = [] {
    constexpr int size = 3 * max_degree + 1;
    std::array<std::array<double, size>, size> rows{};
    for (int n = 0; n < size; ++n) {
        rows[n][0] = 1;
        for (int k = 1; k <= n; ++k) rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
    }
    return rows;
}();

}  // namespace glyphspline
