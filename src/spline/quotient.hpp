#pragma once

#include <span>

#include "geometry/homogeneous.hpp"

namespace glyphspline {

/// The last of the derivatives of a rational curve, given those of its lifted form from the 0th up (Leibniz's rule).
/// `lifted` is overwritten.
inline Point project_derivative(std::span<Homogeneous> lifted) {
    for (std::size_t n = 0; n < lifted.size(); ++n) {
        double binomial = 1;
        for (std::size_t k = 1; k <= n; ++k) {
            binomial = binomial * double(n - k + 1) / double(k);
            lifted[n].scaled -= binomial * lifted[k].weight * lifted[n - k].scaled;
        }
        lifted[n].scaled = lifted[n].scaled / lifted[0].weight;
    }
    return lifted.back().scaled;
}

}  // namespace glyphspline
