#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "fit/solve/fit_state.hpp"
#include "grid/parametrize.hpp"

namespace glyphspline::grid {

/// How closely a handle must keep to its direction.
enum class Tangent {
    free,          ///< At a corner.
    preferred,     ///< At a smooth joint whose other side will follow this one.
    required,      ///< At a smooth joint whose other side is already on the grid.
    axis_aligned,  ///< Exactly horizontal or vertical.
};

/// One end of a curve, on the grid.
struct End {
    Point at;
    Point inward;  ///< The unit direction in which its handle should point.
    Tangent tangent = Tangent::free;
    std::optional<Point> pin;  ///< Where its handle must be, if that is decided.
};

/// The most handles in one run of quadratics. A piece that needs more is split.
inline constexpr int most_handles = 10;

/// One cubic, or a run of quadratics whose joints are implied, that is being fitted between two fixed ends.
class GridCurve {
public:
    /// `aim` is the distance within which it should follow its source.
    GridCurve(int degree, double aim);

    /// Starts again from a first guess, with `density` times the usual number of samples. A cubic has two handles.
    void guess(const fitting::SourceCurve& source, Stretch stretch, const End& from, const End& to, int handles,
               int density);

    /// The same, held to the very samples of the stretch, so that none of a rough source's joints slips between them.
    void guess_on_samples(const fitting::SourceCurve& source, const std::vector<fitting::Sample>& stretch,
                          const End& from, const End& to, int handles);

    /// Starts again from a run of quadratics that may pass extremes. Each leg of `polygon` will keep its quadrant, and
    /// one that is horizontal or vertical its line, so that the extremes keep their coordinates.
    void start_from(std::vector<Point> polygon, Stretch stretch, const End& from, const End& to);

    /// Moves the handles towards the least distance from the source. Gives up early if the aim is far out of reach.
    void optimize();

    /// Brings the feet and the error up to date with the points.
    void measure();

    /// The largest distance at a sample.
    [[nodiscard]] double error() const { return state_.error; }
    [[nodiscard]] double aim() const { return aim_; }

    /// Whether each leg of the control polygon leads on towards the end, which rules out loops and cusps.
    [[nodiscard]] bool advances() const;

    /// The direction in which the leg before the point `index` must lead.
    [[nodiscard]] Point heading(int index) const {
        return guide_.empty() ? end.at - start.at : guide_[index] - guide_[index - 1];
    }

    /// The polygon that it was started from, if any.
    [[nodiscard]] const std::vector<Point>& guide() const { return guide_; }

    /// Whether the handle must keep this coordinate of the guide's.
    [[nodiscard]] bool is_locked(int handle, double Point::* axis) const {
        return !guide_.empty() && ((handle > 1 && heading(handle).*axis == 0) ||
                                   (handle < handle_count() && heading(handle + 1).*axis == 0));
    }

    /// The ends and the handles between them.
    [[nodiscard]] std::vector<Point>& points() { return state_.curves[0].spline.points; }
    [[nodiscard]] const std::vector<Point>& points() const { return state().spline.points; }
    [[nodiscard]] int handle_count() const { return int(points().size()) - 2; }

    [[nodiscard]] const fitting::CurveState& state() const { return state_.curves[0]; }

    /// Calls `visit(end, index of its handle)` for both ends.
    void for_each_end(const auto& visit) const {
        visit(start, 1);
        visit(end, handle_count());
    }

    End start;
    End end;

private:
    void guess_handles(const std::function<Point(double)>& source_at, int handles);
    void space_breaks();
    void take_samples(Stretch stretch);

    fitting::FitState state_;
    std::vector<Point> guide_;
    double aim_;
};

/// Puts the handles on the grid points that keep their directions best, within the curve's aim if that can be.
/// False if the result has a loop, a cusp or a new extreme, or has lost a horizontal or vertical handle.
[[nodiscard]] bool snap(GridCurve& curve);

/// In radians: 0.43°.
inline constexpr double unseen_kink = 0.0075;

/// The larger turn at the ends whose tangents are required.
[[nodiscard]] double kink_of(const GridCurve& curve);

/// Optimises a first guess and snaps it, with as little kink as can be found. False if that misses the aim.
[[nodiscard]] bool fit_on_grid(GridCurve& curve);

}  // namespace glyphspline::grid
