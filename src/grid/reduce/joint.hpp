#pragma once

#include "grid/grid_curve.hpp"

namespace glyphspline::grid {

/// How a segment meets a joint.
struct Side {
    Point direction;  ///< Of travel, at length 1.
    bool is_line = false;
};

[[nodiscard]] Side leaving(const Bezier& segment);
[[nodiscard]] Side arriving(const Bezier& segment);

/// An on-curve point as it was before its segments were replaced.
struct Joint {
    Point at;
    Side before;
    Side after;

    /// In radians.
    [[nodiscard]] double turn() const { return std::abs(angle_between(before.direction, after.direction)); }
    [[nodiscard]] bool is_corner() const;

    /// Whether segments may meet so: it makes no kink that shows, unless there was one as large.
    [[nodiscard]] bool allows(Side new_before, Side new_after) const;

    /// For a curve that starts here, after `new_before`, or that ends here. `towards` is a point a little way along it.
    [[nodiscard]] End start(Side new_before, Point towards) const;
    [[nodiscard]] End end(Point towards) const;
};

/// Whether `fit` turns, left and right together, so much more than what it replaces that it has a ripple.
[[nodiscard]] bool ripples(std::span<const Bezier> fit, std::span<const Bezier> replaced);

[[nodiscard]] std::vector<Bezier> to_beziers(const GridCurve& curve);

}  // namespace glyphspline::grid
