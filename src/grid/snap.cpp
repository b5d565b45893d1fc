// Coordinate descent on the grid. Sliding a handle along the curve hardly moves the curve, so several grid points will
// do for each. The handles take turns to move to the best of them, judged by the first-order change of the distances
// and by the turn at the joint.

#include <algorithm>

#include "fit/solve/kernels.hpp"
#include "geometry/regions.hpp"
#include "grid/grid_curve.hpp"
#include "grid/pieces.hpp"

namespace glyphspline::grid {
namespace {

// Costs are in units of the squared aim, averaged over the samples.
constexpr double forbidden = 1e9;
constexpr double past_aim = 200;   // For each aim by which a sample passes the aim.
constexpr double new_extreme = 2;  // For a handle outside the box of the ends.

double turn_cost(const End& end, Point handle) {
    const Point leg = handle - end.at;
    const double along = dot(end.inward, leg);
    if (along <= 0 || handle != end.pin.value_or(handle)) return forbidden;
    const double slope = cross(end.inward, leg) / along;
    if (end.tangent == Tangent::axis_aligned) return slope == 0 ? 0 : forbidden;
    // The turn in radians that is worth about as much as the whole aim. The logarithm keeps a short handle, which
    // cannot help turning, from overriding the aim.
    const double scale = end.tangent == Tangent::required ? 0.002 : end.tangent == Tangent::preferred ? 0.02 : 0.3;
    return std::log1p(slope * slope / (scale * scale));
}

/// The signed distance of a sample from the curve, and its gradient by one handle, both over the aim.
struct Miss {
    double value;
    Point gradient;
};

/// The misses that the handle can change.
void linearize(const GridCurve& curve, int handle, std::vector<Miss>& misses) {
    thread_local fitting::MutableSpline basis_function;
    thread_local fitting::Column x, y, basis;
    const auto& [spline, samples, feet, error] = curve.state();
    basis_function = spline;
    std::ranges::fill(basis_function.points, Point{});
    basis_function.points[handle].x = 1 / curve.aim();
    evaluate(basis_function, feet.u, samples.count, basis, y);
    evaluate(spline, feet.u, samples.count, x, y);
    misses.clear();
    misses.reserve(samples.count);
    for (int i = 0; i < samples.count; ++i) {
        if (basis[i] == 0) continue;
        const double across = dot(feet.normal(i), Point{x[i], y[i]} - samples.position(i));
        misses.push_back({across / curve.aim(), basis[i] * feet.normal(i)});
    }
}

class Search {
public:
    explicit Search(GridCurve& curve) : curve_(curve) {
        box_.include(curve.start.at);
        box_.include(curve.end.at);
        box_.include(box_of(curve.guide()));
    }

    /// True if the handle has moved.
    bool improve(int handle) {
        int reach = 1;
        curve_.for_each_end([&](const End& end, int own) {
            if (own == handle) reach = std::max(reach, end.tangent == Tangent::required ? 5 : 2);
        });
        const Point from = curve_.points()[handle];
        linearize(curve_, handle, misses_);
        Point best = from;
        double least = position_cost(handle, from) + distance_cost({});
        for (int x = -reach; x <= reach; ++x) {
            for (int y = -reach; y <= reach; ++y) {
                const Point move{double(x), double(y)};
                double cost = position_cost(handle, from + move);
                if (cost < least) cost += distance_cost(move);
                if (cost < least) least = cost, best = from + move;
            }
        }
        if (best == from) return false;
        curve_.points()[handle] = best;
        curve_.measure();
        return true;
    }

    /// Whether a handle makes an extreme that the source lacks, with no required tangent to excuse it.
    [[nodiscard]] bool strays(int handle) const {
        if (!curve_.guide().empty()) return turns_back(handle) || turns_back(handle + 1);
        bool is_excused = false;
        curve_.for_each_end(
            [&](const End& end, int own) { is_excused |= own == handle && end.tangent == Tangent::required; });
        // Each leg of a run of quadratics is one of its tangents, so none may turn back.
        Box allowed = box_;
        if (curve_.state().spline.degree == 2 && handle > 1)
            (allowed = {curve_.end.at, curve_.end.at}).include(curve_.points()[handle - 1]);
        return !is_excused && !contains(inflated(allowed, 1), curve_.points()[handle]);
    }

private:
    [[nodiscard]] bool turns_back(int index) const {
        const Point leg = curve_.points()[index] - curve_.points()[index - 1];
        return leg == Point{} || leg.x * curve_.heading(index).x < 0 || leg.y * curve_.heading(index).y < 0;
    }

    [[nodiscard]] double position_cost(int handle, Point at) const {
        if (dot(at - curve_.points()[handle - 1], curve_.heading(handle)) < 0 ||
            dot(curve_.points()[handle + 1] - at, curve_.heading(handle + 1)) < 0) {
            return forbidden;
        }
        for (const auto axis : {&Point::x, &Point::y}) {
            if (curve_.is_locked(handle, axis) && at.*axis != curve_.points()[handle].*axis) return forbidden;
        }
        double cost = contains(box_, at) ? 0 : new_extreme;
        curve_.for_each_end([&](const End& end, int own) { cost += own == handle ? turn_cost(end, at) : 0; });
        return cost;
    }

    [[nodiscard]] double distance_cost(Point move) const {
        double squares = 0;
        double excess = 0;
        for (const auto& [value, gradient] : misses_) {
            const double miss = value + dot(gradient, move);
            squares += miss * miss;
            excess += std::max(std::abs(miss) - 0.98, 0.0);
        }
        return misses_.empty() ? 0 : squares / double(misses_.size()) + past_aim * excess;
    }

    GridCurve& curve_;
    std::vector<Miss> misses_;
    Box box_;
};

}  // namespace

bool snap(GridCurve& curve) {
    const int count = curve.handle_count();
    for (int handle = 1; handle <= count; ++handle) {
        Point& point = curve.points()[handle];
        point = nearest_on_grid(point);
        for (const auto axis : {&Point::x, &Point::y}) {
            if (curve.is_locked(handle, axis)) point.*axis = curve.guide()[handle].*axis;
        }
    }
    curve.measure();
    Search search(curve);
    for (int turn = 0, unmoved = 0; unmoved < count && turn < 4 * count; ++turn) {
        unmoved = search.improve(turn % count + 1) ? 1 : unmoved + 1;
    }
    bool is_sound = curve.advances();
    curve.for_each_end([&](const End& end, int own) { is_sound &= turn_cost(end, curve.points()[own]) < forbidden; });
    for (int handle = 1; handle <= count; ++handle) is_sound &= !search.strays(handle);
    return is_sound;
}

}  // namespace glyphspline::grid
