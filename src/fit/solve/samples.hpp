#pragma once

#include <vector>

#include "glyphspline/point.hpp"

// Samples are stored by columns, for the vector code.

namespace glyphspline::fitting {

/// The doubles in the widest vector that the solver uses.
inline constexpr int block = 8;

/// Every column has this many entries past the last sample, so that a whole vector can be read or written anywhere.
inline constexpr int column_padding = block;

using Column = std::vector<double>;

/// Points of a source curve, in order.
struct Samples {
    int count = 0;
    Column t;
    Column x;
    Column y;
    Column weight;  ///< They sum to 1.

    [[nodiscard]] Point position(int i) const { return {x[i], y[i]}; }

    void resize(int room) {
        for (Column* column : {&t, &x, &y, &weight}) column->resize(room + column_padding);
    }
};

/// Where a spline passes each sample.
struct FootPoints {
    Column u;  ///< Never decreasing. Those of a periodic spline span at most a period, from anywhere.
    Column normal_x;
    Column normal_y;
    Column error;  ///< The distance from the sample.

    [[nodiscard]] Point normal(int i) const { return {normal_x[i], normal_y[i]}; }

    void resize(int room) {
        for (Column* column : {&u, &normal_x, &normal_y, &error}) column->resize(room + column_padding);
    }
};

}  // namespace glyphspline::fitting
