// A curve has an extreme between two feet whose tangents lie on either side of an axis. There its height does not
// change with the parameter, so the height's gradient is that of a fixed foot whose normal points outward.

#include "fit/solve/box_penalty.hpp"

#include <algorithm>
#include <ranges>

namespace glyphspline::fitting {
namespace {

struct Extreme {
    double u;
    const BoxSide* side;
    double beyond = 0;
};

/// Adds the curve's local maxima towards the side. If it must reach that and has none, the foot of the highest sample
/// stands in.
void add_maxima(const CurveState& curve, const BoxSide& side, std::vector<Extreme>& maxima) {
    const auto& [spline, samples, feet, error] = curve;
    const std::vector<Point>& points = spline.points;
    const std::size_t known = maxima.size();
    // The sides are square to the axes, so one coordinate of a normal says whether the curve rises there.
    const double* const normals = (side.outward.x != 0 ? feet.normal_y : feet.normal_x).data();
    const double sign = side.outward.x - side.outward.y;
    const auto rise_at = [&](int i) { return sign * normals[i]; };
    const auto rise_of = [&](std::size_t leg) {
        const Point along = points[leg + 1] - points[leg];
        return dot(side.outward, along) / std::sqrt(dot(along, along));
    };
    const auto pass = [&](double from, double rise_there, double to, double rise) {
        if (rise_there <= 0 || rise > 0) return;
        maxima.push_back({spline.wrapped(std::lerp(from, to, rise_there / (rise_there - rise))), &side});
    };
    const int last = samples.count - 1;
    spline.periodic ? pass(feet.u[last] - 1, rise_at(last), feet.u[0], rise_at(0))
                    : pass(0, rise_of(0), feet.u[0], rise_at(0));
    for (int i = 0; i < last; ++i) {
        if (normals[i] * normals[i + 1] <= 0) pass(feet.u[i], rise_at(i), feet.u[i + 1], rise_at(i + 1));
    }
    if (!spline.periodic) pass(feet.u[last], rise_at(last), 1, rise_of(points.size() - 2));
    if (!side.must_reach || maxima.size() > known) return;
    const auto height_at = [&](int i) { return dot(side.outward, samples.position(i)); };
    maxima.push_back(
        {spline.wrapped(feet.u[std::ranges::max(std::views::iota(0, samples.count), {}, height_at)]), &side});
}

/// The extremes that are off their sides, in order along the curve.
const std::vector<Extreme>& misplaced_extremes(const CurveState& curve, std::span<const BoxSide> sides) {
    thread_local std::vector<Extreme> extremes;
    thread_local Column u, x, y;
    extremes.clear();
    for (const BoxSide& side : sides) {
        const auto is_outside = [&](Point point) { return dot(point, side.outward) > side.height + 1e-9; };
        if (side.must_reach || std::ranges::any_of(curve.spline.points, is_outside)) add_maxima(curve, side, extremes);
    }
    if (extremes.empty()) return extremes;

    std::ranges::sort(extremes, {}, &Extreme::u);
    u.resize(extremes.size() + column_padding);
    std::ranges::transform(extremes, u.begin(), &Extreme::u);
    evaluate(curve.spline, u, int(extremes.size()), x, y);
    std::array<double, 4> farthest{};
    farthest.fill(-FitState::infinite_error);
    for (std::size_t i = 0; Extreme & extreme : extremes) {
        extreme.beyond = dot(Point{x[i], y[i]}, extreme.side->outward) - extreme.side->height;
        double& of_its_side = farthest[extreme.side - sides.data()];
        of_its_side = std::max(of_its_side, extreme.beyond);
        ++i;
    }
    std::erase_if(extremes, [&](const Extreme& extreme) {
        const bool is_farthest = extreme.beyond == farthest[extreme.side - sides.data()];
        return extreme.beyond <= 0 && !(extreme.side->must_reach && is_farthest);
    });
    return extremes;
}

}  // namespace

double BoxPenalty::evaluate(const FitState& state, Model* model) const {
    thread_local CurveState on_sides;
    double cost = 0;
    for (int curve = 0; curve < std::ssize(sides); ++curve) {
        const std::vector<Extreme>& extremes = misplaced_extremes(state.curves[curve], sides[curve]);
        for (const Extreme& extreme : extremes) cost += weight * extreme.beyond * extreme.beyond;
        if (!model || extremes.empty()) continue;
        on_sides.clear_samples(int(extremes.size()));
        for (int i = 0; const auto& [u, side, beyond] : extremes) {
            on_sides.add_sample(0, side->height * side->outward, u);
            on_sides.feet.normal_x[i] = side->outward.x;
            on_sides.feet.normal_y[i++] = side->outward.y;
        }
        std::ranges::fill(on_sides.samples.weight, weight);
        model->add_distances(curve, on_sides.samples, on_sides.feet, {on_sides.samples.weight});
    }
    return cost;
}

double BoxPenalty::largest_miss(const FitState& state) const {
    double largest = 0;
    for (std::size_t curve = 0; curve < sides.size(); ++curve) {
        for (const Extreme& extreme : misplaced_extremes(state.curves[curve], sides[curve])) {
            largest = std::max(largest, std::abs(extreme.beyond));
        }
    }
    return largest;
}

}  // namespace glyphspline::fitting
