#pragma once

#include <cmath>

#include "error/refuse.hpp"

// What fitting and the operations built on it have in common.

namespace glyphspline {

constexpr double default_tolerance_for(double em) {
    return em / 1000;
}

inline void check_em(double em) {
    if (!(std::isfinite(em) && em > 0)) refuse("the em must be a positive length, not {}", em);
}

inline void check_corner_angle(double angle) {
    if (!(angle >= 0 && angle <= 180)) refuse("the corner angle must be from 0 to 180 degrees, not {}", angle);
}

}  // namespace glyphspline
