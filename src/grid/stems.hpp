#pragma once

#include <map>

#include "grid/arcs.hpp"

namespace glyphspline::grid {

/// Where the ends of arcs go on the grid. Equal coordinates stay equal.
class Rounding {
public:
    /// To the nearest grid point.
    Rounding() = default;

    /// The two sides of an upright or level stem move together, so that its width is rounded and not each side.
    explicit Rounding(std::span<const Chain> chains);

    [[nodiscard]] Point operator()(Point point) const;

private:
    std::map<double, double> x_;
    std::map<double, double> y_;
};

}  // namespace glyphspline::grid
