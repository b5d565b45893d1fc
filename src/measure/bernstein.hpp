#pragma once

#include <array>

#include "glyphspline/bezier.hpp"

namespace glyphspline {

/// A polynomial over 0 to 1 in Bernstein form, of a degree that the product of three curves can have.
struct Bernstein {
    static constexpr int capacity = 3 * max_degree + 1;

    int degree = 0;
    std::array<double, capacity> coefficients{};
};

Bernstein operator*(const Bernstein& a, const Bernstein& b);

/// Both have one degree.
Bernstein operator+(Bernstein a, const Bernstein& b);

/// One coordinate of the curve, measured from `origin` and multiplied by the curve's weight.
Bernstein coordinate(const Bezier& bezier, double Point::* axis, Point origin = {});

/// A polynomial that is a positive multiple of the derivative of one coordinate, by the same factor for both.
Bernstein slope(const Bezier& bezier, double Point::* axis);

/// Parameters in rising order.
struct Roots {
    int count = 0;
    std::array<double, Bernstein::capacity> values{};

    [[nodiscard]] const double* begin() const { return values.data(); }
    [[nodiscard]] const double* end() const { return values.data() + count; }
};

/// Every parameter between 0 and 1 at which the sign changes, and perhaps some at which it only nearly does.
Roots sign_changes(const Bernstein& polynomial);

}  // namespace glyphspline
