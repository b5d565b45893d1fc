#pragma once

#include <array>
#include <optional>
#include <vector>

#include "grid/guide.hpp"

namespace glyphspline::grid {

/// How closely a handle must keep to its direction.
enum class Hold {
    loose,  ///< At a corner.
    near,   ///< At a smooth joint whose other side will follow this one.
    firm,   ///< At a smooth joint whose other side is settled.
    level,  ///< Exactly, along an axis.
};

/// One end of a curve, on the grid.
struct End {
    Point at;
    Point inward;  ///< The unit direction in which its handle should point.
    Hold hold = Hold::loose;
    std::optional<Point> pin;  ///< Where its handle must be, if that is decided.
};

/// The most handles in one run of quadratics. An arc that needs more is split.
inline constexpr int most_handles = 10;

/// A point of the curve at a fixed parameter, and how it misses the guide.
struct Probe {
    int first = 0;                  ///< The first control point that shapes it.
    std::array<double, 4> basis{};  ///< The shares of that point and the next ones.
    double weight = 1;
    std::size_t chord = 0;
    Offset offset;
};

/// One cubic, or a run of quadratics whose joints are implied, that is being fitted between two fixed ends.
struct Draft {
    /// A first guess, with `density` times the usual number of probes. A cubic has two handles.
    Draft(Guide followed, End from, End to, int curve_degree, int handles, int density);

    /// Brings the probes up to date with the points.
    void measure();

    /// The largest distance at a probe.
    [[nodiscard]] double error() const;

    /// Whether each leg of the control polygon leads on towards the end, which rules out loops and cusps.
    [[nodiscard]] bool advances() const;

    [[nodiscard]] int handle_count() const { return int(points.size()) - 2; }

    /// Calls `visit(end, index of its handle)` for both ends.
    void for_each_end(const auto& visit) const {
        visit(start, 1);
        visit(end, handle_count());
    }

    Guide guide;
    End start;
    End end;
    int degree;
    std::vector<Point> points;  ///< The ends and the handles between them.
    std::vector<Probe> probes;
};

/// Moves the handles towards the least distance from the guide. Gives up early if `aim` is far out of reach.
void optimize(Draft& draft, double aim);

/// Puts the handles on the grid points that keep their directions best, within `aim` of the guide if that can be.
/// False if the result has a loop, a cusp or a new extreme, or has lost a level handle.
[[nodiscard]] bool snap(Draft& draft, double aim);

}  // namespace glyphspline::grid
