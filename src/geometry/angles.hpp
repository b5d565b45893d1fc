#pragma once

#include <numbers>

namespace glyphspline {

constexpr double radians(double in_degrees) {
    return in_degrees * std::numbers::pi / 180;
}

constexpr double degrees(double in_radians) {
    return in_radians * 180 / std::numbers::pi;
}

}  // namespace glyphspline
