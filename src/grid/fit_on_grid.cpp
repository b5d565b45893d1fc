// From a first guess to handles on the grid that make no kink and no new extreme.

#include <algorithm>

#include "grid/grid_curve.hpp"
#include "grid/pieces.hpp"

namespace glyphspline::grid {
namespace {

constexpr double beyond_rounding = 1.1;  // Of the aim: snapping never makes up for more.

double kink_at(const End& end, Point handle) {
    return end.tangent == Tangent::required ? std::abs(angle_between(end.inward, handle - end.at)) : 0;
}

/// The few grid points nearest to `handle` at which it would make no kink that shows.
std::vector<Point> smooth_positions(const End& end, Point handle) {
    constexpr std::size_t most = 3;
    const double length = distance(end.at, handle);
    std::vector<Point> positions;
    for (int step = 1; step < 6 * std::min(length, 50.0) && positions.size() < most; ++step) {
        const double reach = length + (step % 2 == 0 ? step : -step) / 4.0;
        const Point position = nearest_on_grid(end.at + reach * end.inward);
        const bool is_new = std::ranges::find(positions, position) == positions.end();
        if (reach > 1 && is_new && kink_at(end, position) <= unseen_kink) positions.push_back(position);
    }
    return positions;
}

/// A free handle that points away from the other end would make a new extreme. True if it is now held along an axis
/// instead.
bool align_if_astray(End& end, Point handle, Point other_end) {
    if (end.tangent == Tangent::required || end.tangent == Tangent::axis_aligned) return false;
    const Point leg = handle - end.at;
    const Point chord = other_end - end.at;
    const auto strays = [](double own, double whole) { return own * whole < 0 && std::abs(own) > 0.5; };
    if (strays(leg.x, chord.x) == strays(leg.y, chord.y)) return false;
    end.inward = normalized(strays(leg.x, chord.x) ? Point{0, leg.y} : Point{leg.x, 0});
    end.tangent = Tangent::axis_aligned;
    return true;
}

/// A short handle may have to go far to find its direction on the grid, and the others must then make up for it.
void remove_kink(GridCurve& curve, End GridCurve::* side, int handle) {
    if (kink_at(curve.*side, curve.points()[handle]) <= unseen_kink) return;
    for (const Point position : smooth_positions(curve.*side, curve.points()[handle])) {
        GridCurve trial = curve;
        (trial.*side).pin = trial.points()[handle] = position;
        trial.measure();
        trial.optimize();
        if (trial.error() > beyond_rounding * curve.aim() || !snap(trial) || trial.error() > curve.aim()) continue;
        if (kink_of(trial) > kink_of(curve)) continue;
        curve = std::move(trial);
        return;
    }
}

}  // namespace

double kink_of(const GridCurve& curve) {
    return std::max(kink_at(curve.start, curve.points()[1]), kink_at(curve.end, curve.points()[curve.handle_count()]));
}

bool fit_on_grid(GridCurve& curve) {
    const int count = curve.handle_count();
    curve.optimize();
    if (curve.error() > beyond_rounding * curve.aim()) return false;
    if (curve.guide().empty()) {
        const bool start_is_held = align_if_astray(curve.start, curve.points()[1], curve.end.at);
        if (align_if_astray(curve.end, curve.points()[count], curve.start.at) || start_is_held) curve.optimize();
    }
    if (!snap(curve) || curve.error() > curve.aim()) return false;
    if (count > 1) {
        remove_kink(curve, &GridCurve::start, 1);
        remove_kink(curve, &GridCurve::end, count);
    }
    return true;
}

}  // namespace glyphspline::grid
