#pragma once

#include <cstdint>
#include <vector>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// Finds the segment that holds a parameter, nearly always with one load: the domain is cut into equal cells, and few
/// of them hold a knot.
struct SegmentGrid {
    /// Marks a cell that holds a knot, and cell 0, which stands for all that is outside the domain or at its end.
    static constexpr std::uint32_t undecided = 1U << 31U;

    std::vector<double> knots;  ///< Distinct.
    double cells_per_unit = 0;

    /// The first segment that reaches each cell, perhaps marked `undecided`.
    std::vector<std::uint32_t> cells;

    /// The vector code rounds just as this does.
    [[nodiscard]] std::int32_t cell(double u) const { return 1 + std::int32_t((u - knots.front()) * cells_per_unit); }

    /// The segment of any parameter within the domain.
    [[nodiscard]] std::uint32_t search(double u) const;
};

/// A spline or its derivative as polynomials for Horner's rule, each in the distance from its segment's middle.
/// Centring halves the range of that distance, which keeps the powers nearly as exact as de Boor's algorithm.
/// The value is a numerator, over a power of the weight if the spline is rational.
struct PowerForm {
    SegmentGrid grid;
    int numerator_degree = 0;
    int weight_degree = 0;
    int weight_power = 0;  ///< 0 for a spline without weights.

    /// For each segment: its middle, the numerator's x and y in turn, then the weight, each from the highest power
    /// down.
    std::vector<double> rows;

    [[nodiscard]] std::size_t row_size() const {
        return 2 * numerator_degree + 3 + (weight_power > 0 ? weight_degree + 1 : 0);
    }
};

/// Whether powers can stand for this derivative without losing digits that de Boor's algorithm keeps.
bool suits_power_form(const Spline& spline, int nth);

/// The more parameters there are to serve, the finer the grid.
PowerForm power_form(const Spline& spline, int nth, std::size_t parameter_count);

}  // namespace glyphspline
