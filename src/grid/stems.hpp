#pragma once

#include <map>

#include "grid/pieces.hpp"

namespace glyphspline::grid {

/// Where the ends of pieces go on the grid. Equal coordinates stay equal.
class Rounding {
public:
    /// To the nearest grid point.
    Rounding() = default;

    /// The two sides of a vertical or horizontal stem move together, so that its width is rounded and not each side.
    explicit Rounding(std::span<const CutRun> runs);

    [[nodiscard]] Point operator()(Point point) const;

private:
    std::map<double, double> x_;
    std::map<double, double> y_;
};

}  // namespace glyphspline::grid
