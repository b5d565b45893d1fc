#pragma once

#include <cstddef>
#include <vector>

#include "glyphspline/point.hpp"

namespace glyphspline::tracing {

/// A number for each pixel, row by row from the bottom: the pixel (x, y) is the square from there to (x + 1, y + 1).
struct Field {
    Field(int columns, int rows) : width(columns), height(rows), values(std::size_t(columns) * rows) {}

    [[nodiscard]] std::size_t index(int x, int y) const { return std::size_t(y) * width + x; }
    [[nodiscard]] float at(int x, int y) const { return values[index(x, y)]; }
    [[nodiscard]] float& at(int x, int y) { return values[index(x, y)]; }

    /// Interpolated between the centres of pixels.
    [[nodiscard]] double at(Point point) const;

    int width;
    int height;
    std::vector<float> values;
};

/// The weights of a Gaussian of this standard deviation, an odd number of them, which sum to 1.
std::vector<double> gaussian(double deviation);

/// The field under a Gaussian blur. Its border pixels are taken to go on for ever.
Field blurred(Field field, double deviation);

/// 0 if there are none.
double median(std::vector<double> values);

/// The standard deviation of noise about 0, unmoved by a minority of outliers.
double robust_deviation(std::vector<double> residuals);

}  // namespace glyphspline::tracing
