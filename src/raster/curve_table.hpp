#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// Closed chains of curves. Each curve starts where the one before it ends.
using BezierLoops = std::vector<std::vector<Bezier>>;

/// Closed chains as columns of floats, a row for each curve, for vector code. A chain is followed by a row that holds
/// its start once more, and lifts the pen. Curves are polynomials in u = 2t - 1, where floats lose the fewest digits.
class CurveTable {
public:
    static constexpr std::size_t most_lanes = 16;  ///< So many floats may be read from any row on.

    enum Column { start_x, start_y, lift /* 1 where the pen is lifted. */, first_of_curve };
    enum Axis { x, y, weight };

    /// `box` holds the contours, which are closed where they are open.
    CurveTable(const Path& path, const Box& box);
    CurveTable(const BezierLoops& chains, const Box& box);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] int degree() const { return degree_; }  ///< 2 or 3 for a path, and 7 for chains.
    [[nodiscard]] bool is_rational() const { return rational_; }
    [[nodiscard]] std::size_t heap_bytes() const { return values_.size() * sizeof(float); }

    /// From the table's coordinates, which lie between -1 and 1, to those of the chains.
    [[nodiscard]] const Affine& frame() const { return frame_; }

    [[nodiscard]] const float* column(int index) const { return values_.data() + index * stride_; }

    /// A curve of a path is its chord plus (u² - 1)(A + B u). These are the columns of A (power 2) and B (power 3).
    [[nodiscard]] static constexpr int bulge(Axis axis, int power) { return first_of_curve + 2 * (power - 2) + axis; }

    // A curve of a chain has bounds on its first and second derivatives by t, and its homogeneous coefficients.
    [[nodiscard]] static constexpr int speed(Axis axis) { return first_of_curve + int(axis); }
    [[nodiscard]] static constexpr int bend(Axis axis) { return first_of_curve + 2 + axis; }
    [[nodiscard]] static constexpr int coefficient(Axis axis, int power) {
        return first_of_curve + 4 + axis * max_order + power;
    }

    /// The path that it was made of, in single precision.
    [[nodiscard]] Path to_path() const;

private:
    explicit CurveTable(const Box& box);

    void allocate(std::size_t rows, int columns);
    [[nodiscard]] Point to_local(Point point) const;
    void set(int column, double value) { values_[column * stride_ + rows_] = float(value); }
    void set(int x_column, Point value);
    void add_lift(Point start);
    void add_curve(const Bezier& curve);

    Affine frame_;
    Point to_local_scale_;
    int degree_ = 2;
    bool rational_ = false;
    std::size_t rows_ = 0;
    std::size_t stride_ = 0;
    std::vector<float> values_;
};

/// Appends `curve` in parts whose weights are even enough for equal steps of the parameter to suit them.
void append_evenly_weighted(const Bezier& curve, std::vector<Bezier>& chain);

/// Chains in pixel coordinates that cover `window` just as the mapped `chains` do, and stay within `reach` of it.
BezierLoops clip(const BezierLoops& chains, const Affine& to_pixels, const Box& window, double reach);

}  // namespace glyphspline
