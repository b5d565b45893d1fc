#pragma once

#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::fitting {

/// How large a vector that varies as a glyph's points do can become, at any location.
class DesignSpace {
public:
    explicit DesignSpace(const std::vector<Region>& regions);

    /// A bound on its length everywhere, from its values at the default and at each master. The bound is convex in
    /// those values, so for a polynomial it is largest at a Bernstein coefficient.
    [[nodiscard]] double longest(std::span<const Point> at_masters) const;

    /// The most that `longest` can exceed the longest of its arguments, as a factor.
    [[nodiscard]] double gain() const { return gain_; }

private:
    /// The masters' weights at each grid vertex that is outside their hull or, if `sums_deltas_`, in each delta.
    std::vector<std::vector<double>> weights_;
    bool sums_deltas_ = false;
    double gain_ = 1;
};

}  // namespace glyphspline::fitting
