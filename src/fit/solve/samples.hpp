#pragma once

#include <vector>

#include "fit/solve/mutable_spline.hpp"
#include "fit/solve/normal_equations.hpp"

// The fitter's inner loops, which run on vectors of samples. A lane never depends on another, so the results are the
// same at every vector width.

namespace glyphspline::fitting {

/// Every column has this many entries past the last sample, so that a whole vector can be read or written anywhere.
inline constexpr int column_padding = block;

using Column = std::vector<double>;

/// Points of the source, in order.
struct Samples {
    int count = 0;
    Column t;  ///< On the target.
    Column x;
    Column y;
    Column weight;  ///< They sum to 1.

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

    void resize(int room) {
        for (Column* column : {&u, &normal_x, &normal_y, &error}) column->resize(room + column_padding);
    }
};

/// Moves the feet along the spline until each is within `foot_tolerance` of being square to its sample (Gauss-Newton).
void project(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet,
             Column& scratch);

/// Adds the squared distances along the feet's normals, and `sliding` times those along their tangents.
void accumulate(const MutableSpline& spline, const Unknowns& unknowns, const Samples& samples, const FootPoints& feet,
                double sliding, NormalEquations& equations);

}  // namespace glyphspline::fitting
