#pragma once

#include <string>
#include <vector>

#include "draw/canvas.hpp"

namespace glyphspline {

struct PlotAxis {
    Interval range;
    bool is_logarithmic = false;

    /// Where `value` lies, from 0 at the range's start to 1 at its end.
    [[nodiscard]] double share(double value) const;

    /// Evenly spaced round values within the range: about `count` of them.
    [[nodiscard]] std::vector<double> ticks(int count) const;
};

/// The largest of 1, 2, 5, 10, 20 and so on, or of their fractions, that does not exceed `value`.
[[nodiscard]] double round_down(double value);

/// A rectangle of a canvas, with two axes.
struct Plot {
    Canvas& canvas;
    Box room;
    PlotAxis x;
    PlotAxis y;

    [[nodiscard]] Point pixel(Point value) const;

    /// Level rules with their values at the left.
    void draw_y_ticks(int count) const;

    /// Upright rules with their values `drop` pixels below the plot. A value that would touch the last is left out.
    void draw_x_ticks(const std::vector<double>& values, double drop = 18) const;
};

}  // namespace glyphspline
