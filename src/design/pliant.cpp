#include "design/pliant.hpp"

#include <algorithm>

#include "geometry/regions.hpp"
#include "glyphspline/basis.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline::design {

using fitting::NormalEquations;
using fitting::Unknowns;

Pliant::Pliant(const Spline& cubic)
    : draft_{.periodic = cubic.is_periodic(), .points = cubic.points()}, tracks_(cubic.points().size()) {
    range_ = box_of(cubic.points());
    range_ = inflated(range_, range_.longer_side());
    const Interval domain = cubic.domain();
    for (const Knot knot : breakpoints(cubic)) draft_.breaks.push_back((knot.value - domain.start) / domain.length());
    powers_.resize(segment_count());
    for (int segment = 0; segment < segment_count(); ++segment) {
        const double start = draft_.knot(segment);
        const double width = draft_.knot(segment + 1) - start;
        std::array<double, 8> knots{};
        for (int i = 0; i < 8; ++i) knots[i] = (draft_.knot(segment + i - 3) - start) / width;
        constexpr std::array factorials{1, 1, 2, 6};
        for (int power = 0; power < 4; ++power) {
            const std::vector<double> derivatives = basis_functions(3, knots, 0, power);
            for (int i = 0; i < 4; ++i) powers_[segment][power][i] = derivatives[i] / factorials[power];
        }
    }
}

Place Pliant::place_of(double u) const {
    const std::vector<double>& breaks = draft_.breaks;
    const int segment = int(std::upper_bound(breaks.begin() + 1, breaks.end() - 1, u) - breaks.begin()) - 1;
    return {segment, (u - breaks[segment]) / (breaks[segment + 1] - breaks[segment])};
}

Pliant::Basis Pliant::basis(Place place, int nth) const {
    const auto& [a, b, c, d] = powers_[place.segment];
    const double t = place.t;
    Basis values{};
    for (int i = 0; i < 4; ++i) {
        values[i] = nth == 0   ? a[i] + t * (b[i] + t * (c[i] + t * d[i]))
                    : nth == 1 ? b[i] + t * (2 * c[i] + 3 * t * d[i])
                               : 2 * c[i] + 6 * t * d[i];
    }
    return values;
}

Point Pliant::at(Place place, int nth) const {
    const Basis values = basis(place, nth);
    Point sum;
    for (int i = 0; i < 4; ++i) sum += values[i] * draft_.points[draft_.point_index(place.segment + i)];
    return sum;
}

Measure Pliant::component(Place place, int nth, Point origin, Point along) const {
    Measure measure{place.segment, dot(at(place, nth) - origin, along)};
    std::ranges::transform(basis(place, nth), measure.gradient.begin(), [&](double value) { return value * along; });
    return measure;
}

Measure Pliant::curvature(Place place) const {
    const Point velocity = at(place, 1);
    const Point acceleration = at(place, 2);
    const double speed = norm(velocity);
    const double cubed = speed * speed * speed;
    Measure measure{place.segment, cross(velocity, acceleration) / cubed};
    const Point by_velocity = -perpendicular(acceleration) / cubed - 3 * measure.value / (speed * speed) * velocity;
    const Point by_acceleration = perpendicular(velocity) / cubed;
    const Basis first = basis(place, 1);
    const Basis second = basis(place, 2);
    for (int i = 0; i < 4; ++i) measure.gradient[i] = first[i] * by_velocity + second[i] * by_acceleration;
    return measure;
}

Measure Pliant::distance(const Target& target) const {
    // The miss itself is the direction, unless it is too short to have one: a foot may be stuck at an end or a cusp.
    const Point miss = at(target.foot) - target.point;
    const Point velocity = at(target.foot, 1);
    const bool is_clear = dot(miss, miss) > 1e-6 * dot(velocity, velocity);
    return component(target.foot, 0, target.point, normalized(is_clear ? miss : perpendicular(velocity)));
}

Place Pliant::advanced(Place place, double by) const {
    const double t = place.t + by;
    if (0 <= t && t <= 1) return {place.segment, t};
    const double u = std::lerp(draft_.breaks[place.segment], draft_.breaks[place.segment + 1], t);
    return place_of(draft_.periodic ? u - std::floor(u) : std::clamp(u, 0.0, 1.0));
}

Place Pliant::foot(Point point, Place start) const {
    constexpr int most_steps = 12;
    constexpr double longest_step = 0.3;
    for (int i = 0; i < most_steps; ++i) {
        const Point velocity = at(start, 1);
        const double step = dot(point - at(start), velocity) / dot(velocity, velocity);
        if (!std::isfinite(step)) break;
        start = advanced(start, std::clamp(step, -longest_step, longest_step));
        if (std::abs(step) < 1e-3) break;
    }
    return start;
}

bool Pliant::move(const Unknowns& unknowns, const std::vector<double>& step) {
    for (std::size_t i = 0; i < tracks_.size(); ++i) {
        const int x = unknowns.of_point(0, int(i));
        if (x == Unknowns::fixed) continue;
        const Point by{step[x], step[x + 1]};
        draft_.points[i] += tracks_[i] == Point{} ? by : dot(by, tracks_[i]) * tracks_[i];
        if (!contains(range_, draft_.points[i])) return false;
    }
    for (Target& target : targets) target.foot = foot(target.point, target.foot);
    return true;
}

Cost::Cost(const Pliant& curve, const Unknowns& unknowns, NormalEquations& equations)
    : curve_(curve), unknowns_(unknowns), equations_(equations) {
    equations.reset(unknowns);
}

void Cost::add_square(const Measure& measure, double weight) {
    total_ += weight * weight * measure.value * measure.value;
    add_to_model(measure, weight * weight * measure.value, weight * weight);
}

void Cost::add_barrier(const Measure& measure, double limit, double weight) {
    const double squared = measure.value * measure.value;
    const double room = limit * limit - squared;
    if (!(room > 0)) return forbid();
    total_ -= weight * std::log(room / (limit * limit));
    add_to_model(measure, weight * measure.value / room, weight * (limit * limit + squared) / (room * room));
}

void Cost::add_to_model(const Measure& measure, double half_slope, double half_bend) {
    std::array<int, 8> columns{};
    std::array<double, 8> slopes{};
    int count = 0;
    for (int i = 0; i < 4; ++i) {
        const int index = curve_.draft().point_index(measure.segment + i);
        const int x = unknowns_.of_point(0, index);
        if (x == Unknowns::fixed) continue;
        const Point track = curve_.track(index);
        const Point slope = track == Point{} ? measure.gradient[i] : dot(measure.gradient[i], track) * track;
        columns[count] = x, slopes[count++] = slope.x;
        columns[count] = x + 1, slopes[count++] = slope.y;
    }
    for (int i = 0; i < count; ++i) {
        equations_.gradient[columns[i]] += half_slope * slopes[i];
        for (int j = 0; j <= i; ++j) {
            const auto [column, row] = std::minmax(columns[i], columns[j]);
            equations_.at(row, column) += half_bend * slopes[i] * slopes[j];
        }
    }
}

namespace {

double total_cost(const Pliant& curve, const Objective& objective, const Unknowns& unknowns, NormalEquations& model) {
    Cost cost(curve, unknowns, model);
    objective(curve, cost);
    return cost.total();
}

}  // namespace

double evaluate(const Pliant& curve, const Objective& objective) {
    Unknowns unknowns;
    unknowns.assign(curve.draft(), 1, fitting::Knots::fixed);
    NormalEquations model;
    return total_cost(curve, objective, unknowns, model);
}

void minimize(Pliant& curve, const Objective& objective, int most_steps) {
    constexpr double least_gain = 1e-3;
    Unknowns unknowns;
    unknowns.assign(curve.draft(), 1, fitting::Knots::fixed);
    NormalEquations model;
    NormalEquations trial_model;
    double cost = total_cost(curve, objective, unknowns, model);
    if (!std::isfinite(cost)) return;

    double caution = 1e-4;
    std::vector<double> damping(unknowns.count);
    std::vector<double> step;
    for (int i = 0; i < most_steps; ++i, caution *= 5) {
        // The same for x and y, so that the step does not depend on the axes.
        for (int x = 0; x < unknowns.count; x += 2) {
            damping[x] = damping[x + 1] = caution * (model.at(x, x) + model.at(x + 1, x + 1));
        }
        if (!model.factor(damping)) continue;
        step = model.gradient;
        for (double& entry : step) entry = -entry;
        model.solve(step);
        Pliant trial = curve;
        if (!trial.move(unknowns, step)) continue;
        const double trial_cost = total_cost(trial, objective, unknowns, trial_model);
        if (!(trial_cost < cost)) continue;
        curve = std::move(trial);
        std::swap(model, trial_model);
        if (std::exchange(cost, trial_cost) < (1 + least_gain) * trial_cost && caution <= 1e-4) return;
        caution /= 25;
    }
}

}  // namespace glyphspline::design
