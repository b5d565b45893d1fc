#pragma once

#include <array>
#include <cmath>
#include <utility>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// With weights more uneven than this, the nodes could step over most of a segment.
inline constexpr double integrable_weight_ratio = 16;

/// Gauss-Legendre quadrature with eight nodes, which is exact up to degree 15.
template <class Function>
double gauss_legendre(const Function& function, Interval over) {
    constexpr std::array<std::pair<double, double>, 4> nodes{{{0.1834346424956498, 0.3626837833783620},
                                                              {0.5255324099163290, 0.3137066458778873},
                                                              {0.7966664774136267, 0.2223810344533745},
                                                              {0.9602898564975363, 0.1012285362903763}}};
    const double radius = over.length() / 2;
    const double middle = over.start + radius;
    double sum = 0;
    for (const auto& [node, weight] : nodes) {
        sum += weight * (function(middle - radius * node) + function(middle + radius * node));
    }
    return radius * sum;
}

/// Halves the interval until that changes the integral by no more than `tolerance`.
template <class Function>
double integrate(const Function& function, Interval over, double tolerance, int halvings_left = 24) {
    const Interval before{over.start, (over.start + over.end) / 2};
    const Interval after{before.end, over.end};
    const double fine = gauss_legendre(function, before) + gauss_legendre(function, after);
    if (halvings_left == 0 || !(std::abs(fine - gauss_legendre(function, over)) > tolerance)) return fine;
    return integrate(function, before, tolerance, halvings_left - 1) +
           integrate(function, after, tolerance, halvings_left - 1);
}

}  // namespace glyphspline
