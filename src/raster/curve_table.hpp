#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/bezier.hpp"

namespace glyphspline {

/// Closed chains of curves. Each curve starts where the one before it ends.
using BezierLoops = std::vector<std::vector<Bezier>>;

/// Closed chains as columns of floats, a row for each curve, for vector code. A chain is followed by two more rows:
/// its start once more, and a lift of the pen.
class CurveTable {
public:
    static constexpr std::size_t row_alignment = 16;  ///< Columns are padded to whole vectors of this many floats.

    enum Column {
        start_x,
        start_y,
        speed_x,  ///< A bound on |dx/dt|.
        speed_y,
        bend_x,  ///< A bound on the second derivative; 0 for a line.
        bend_y,
        lift,  ///< 1 where the pen is lifted.
        first_coefficient,
    };
    enum Axis { x, y, weight };

    /// `box` holds the chains.
    CurveTable(const BezierLoops& chains, const Box& box);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] int degree() const { return degree_; }  ///< 2, 3 or 7; always 7 with weights.
    [[nodiscard]] bool is_rational() const { return rational_; }

    /// From the table's coordinates, which lie between -1 and 1, to those of the chains.
    [[nodiscard]] const Affine& frame() const { return frame_; }

    [[nodiscard]] const float* column(int index) const { return values_.data() + index * padded_rows_; }

    /// The column of the coefficients of u to the `power`, in homogeneous form, where u = 2t - 1.
    [[nodiscard]] int coefficient(Axis axis, int power) const {
        return first_coefficient + axis * (degree_ + 1) + power;
    }

private:
    void set(int column, double value) { values_[column * padded_rows_ + rows_] = float(value); }
    void add_point(Point point);
    void add_curve(const Bezier& curve);

    Affine frame_;
    Affine from_chains_;
    int degree_ = 2;
    bool rational_ = false;
    std::size_t rows_ = 0;
    std::size_t padded_rows_ = 0;
    std::vector<float> values_;
};

/// Appends `curve` in parts whose weights are even enough for equal steps of the parameter to suit them.
void append_evenly_weighted(const Bezier& curve, std::vector<Bezier>& chain);

/// Chains in pixel coordinates that cover `window` just as the mapped `chains` do, and stay within `reach` of it.
BezierLoops clip(const BezierLoops& chains, const Affine& to_pixels, const Box& window, double reach);

}  // namespace glyphspline
