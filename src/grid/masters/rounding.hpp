#pragma once

#include <span>
#include <vector>

#include "fit/design_space.hpp"

namespace glyphspline::grid {

[[nodiscard]] std::vector<Region> regions_in(const auto& masters) {
    std::vector<Region> regions;
    for (const auto& master : masters) regions.push_back(master.region);
    return regions;
}

/// Rounds what varies over some regions, and bounds errors that do. Every list has the default first, and then one
/// entry for each region.
class MasterRounding {
public:
    explicit MasterRounding(const std::vector<Region>& regions);

    /// The default's value and the deltas, all whole. Each delta makes up for the rounding of the others.
    [[nodiscard]] std::vector<Point> whole_deltas(std::span<const Point> values) const;

    /// What the deltas give at the masters.
    [[nodiscard]] std::vector<Point> values_of(std::span<const Point> deltas) const;

    /// The greatest length, at any location, of the vector that has these values at the masters.
    [[nodiscard]] double bound(std::span<const Point> errors) const { return space_.longest(errors); }

    /// The most that errors of length 1 in all deltas can add up to.
    [[nodiscard]] double gain() const;

private:
    using Matrix = std::vector<std::vector<double>>;

    Matrix to_deltas_;
    Matrix to_values_;
    fitting::DesignSpace space_;
};

}  // namespace glyphspline::grid
