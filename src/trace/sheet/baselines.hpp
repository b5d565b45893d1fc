#pragma once

#include <map>
#include <optional>

#include "trace/sheet/rows.hpp"

// What the letters show once their characters are known. All is in pixels.

namespace glyphspline::tracing {

/// The angle in radians at which the rows still rise, if they are long enough to tell.
std::optional<double> remaining_skew(std::span<const Letter> letters, double size);

struct Heights {
    double capital = 0;  ///< Estimated from other letters if there are no capitals.
    bool has_capitals = false;
    std::optional<double> x_height;
};

Heights measure_heights(std::span<const Letter> letters, double size);

/// A row that was written by hand may rise or fall.
struct Baseline {
    double intercept = 0;
    double slope = 0;

    [[nodiscard]] double at(double x) const { return intercept + slope * x; }
};

/// By row.
using Baselines = std::map<std::size_t, Baseline>;

Baselines find_baselines(std::span<const Letter> letters, const Heights& heights, double size);

}  // namespace glyphspline::tracing
