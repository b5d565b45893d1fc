#pragma once

#include <array>

#include "glyphspline/affine.hpp"

namespace glyphspline::fitting {

/// A reflection in a horizontal or vertical axis.
struct Mirror {
    double Point::* coordinate;  ///< The one that it changes.
    double centre;

    /// The parameters t at which a symmetric piece passes from one half to the other. An open one does so once.
    std::array<double, 2> crossings{};

    friend bool operator==(const Mirror&, const Mirror&) = default;

    [[nodiscard]] Point operator()(Point point) const {
        point.*coordinate = 2 * centre - point.*coordinate;
        return point;
    }

    [[nodiscard]] Affine affine() const {
        return coordinate == &Point::x ? Affine{-1, 0, 0, 1, 2 * centre, 0} : Affine{1, 0, 0, -1, 0, 2 * centre};
    }

    /// The direction of travel at the image of a point of a symmetric curve.
    [[nodiscard]] Point opposite(Point direction) const { return -Mirror{coordinate, 0}(direction); }
};

}  // namespace glyphspline::fitting
