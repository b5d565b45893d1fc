#pragma once

#include <algorithm>
#include <numbers>
#include <random>

#include "glyphspline/glyph.hpp"

namespace glyphspline::test {

inline Contour polygon(std::vector<Point> corners) {
    return {{Spline::periodic(1, std::move(corners))}};
}

/// Clockwise.
inline Contour rectangle(Point min, Point max) {
    return polygon({min, {min.x, max.y}, max, {max.x, min.y}});
}

/// Exact, and anticlockwise from the angle `turn`.
inline Contour circle(Point center, double radius, double turn = 0) {
    std::vector<Point> points;
    std::vector<double> weights;
    for (int i = 0; i <= 8; ++i) {
        const double angle = turn + (i % 8) * std::numbers::pi / 4;
        weights.push_back(i % 2 ? std::sqrt(0.5) : 1);
        points.push_back(center + radius / weights.back() * Point{std::cos(angle), std::sin(angle)});
    }
    return {{Spline::open(2, points, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, weights)}};
}

inline Glyph glyph_of(std::vector<Contour> contours) {
    return {.contours = std::move(contours)};
}

/// Contours of degree 1 to 3 with their points on a grid of 5 by 5, so that they share corners, run along each other,
/// double back and repeat.
inline Glyph tangle(std::mt19937& random) {
    Glyph glyph;
    for (auto contours = 1 + random() % 4; contours > 0; --contours) {
        const int degree = random() % 2 ? 1 : 2 + int(random() % 2);
        std::vector<Point> points(degree + 2 + random() % 5);
        for (Point& point : points) point = {50.0 * double(random() % 5) - 100, 50.0 * double(random() % 5) - 100};
        glyph.contours.push_back({{Spline::periodic(degree, points)}});
        if (random() % 8 != 0) continue;
        if (random() % 2) std::ranges::reverse(points);
        glyph.contours.push_back({{Spline::periodic(degree, points)}});
    }
    return glyph;
}

}  // namespace glyphspline::test
