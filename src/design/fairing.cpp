// An interior-point method. A logarithmic barrier keeps samples of the source within the tolerance while the solver
// lowers the energy, and weakens from stage to stage so that the curve can use all of that room.

#include "design/fairing.hpp"

#include <algorithm>
#include <numeric>

#include "fit/solve/solver.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/distance.hpp"

namespace glyphspline::design {
namespace {

using fitting::FitState;

// Shares of the tolerance.
constexpr double for_samples = 0.95;
constexpr double for_the_feet = 0.25;

constexpr int steps_per_stage = 25;
constexpr double least_gain = 1e-3;

/// The cubic with samples of the piece, so close that the piece strays little between them.
FitState with_samples(const Spline& cubic, const fitting::Piece& piece, double tolerance) {
    FitState state;
    fitting::CurveState& curve = state.curves.emplace_back(fitting::CurveState{fitting::to_mutable(cubic)});
    double total = 0;
    for (const Bezier& segment : piece.segments) total += polygon_length(segment);
    std::vector<int> steps;
    for (const Bezier& segment : piece.segments) {
        const double for_length = 8 * curve.spline.segment_count() * polygon_length(segment) / total;
        steps.push_back(1 + int(std::max(for_length, std::sqrt(12 * flatness(segment) / tolerance))));
    }
    double u = 0;
    if (piece.periodic) {
        u = (nearest_point(cubic, piece.first_point()).parameter - cubic.domain().start) / cubic.domain().length();
        u -= std::round(u);
    }
    curve.clear_samples(std::reduce(steps.begin(), steps.end()));
    for (std::size_t i = 0; i < steps.size(); ++i) {
        for (int step = 0; step < steps[i]; ++step) {
            const double share = double(step) / steps[i];
            const Point point = evaluate(piece.segments[i], share);
            u = std::max(u, foot_of(curve.spline, point, u, for_the_feet * tolerance));
            curve.add_sample(double(i) + share, point, u);
        }
    }
    curve.equalize_weights();
    measure(state, for_the_feet * tolerance);
    return state;
}

/// The legs at smooth ends keep their direction, and so do the next ones at eased ends, which keeps their curvature
/// zero.
std::vector<Fairing::Leg> held_legs(const Easing& easing, const fitting::Piece& piece) {
    const std::vector<Point>& points = easing.cubic.points();
    const int last = int(points.size()) - 1;
    std::vector<Fairing::Leg> legs;
    const auto hold = [&](int outer, int inner) { legs.push_back({outer, inner, points[inner] - points[outer]}); };
    if (piece.start) hold(0, 1);
    if (piece.end) hold(last, last - 1);
    if (easing.eased[0]) hold(1, 2);
    if (easing.eased[1]) hold(last - 1, last - 2);
    return legs;
}

fitting::Problem problem_for(const std::vector<Point>& points, std::span<const Fairing::Leg> legs, double tolerance) {
    std::vector<fitting::LinearConstraint> constraints;
    for (const auto& [outer, inner, first] : legs) {
        const Point across = perpendicular(normalized(first));
        constraints.push_back({{{0, inner, across}, {0, outer, -across}}});
    }
    // A curve can pass every sample and still swing wide between two of them.
    const Box range = inflated(box_of(points), box_of(points).longer_side());
    // Curvature is far from linear on the scale of one leg.
    return {.tolerance = tolerance,
            .length = std::max(polygon_length(points) / double(points.size() - 1), tolerance),
            .foot_tolerance = for_the_feet * tolerance,
            .constraints = [constraints](const FitState& /*state*/) { return constraints; },
            .is_admissible =
                [range](const FitState& state) { return contains(range, box_of(state.curves[0].spline.points)); }};
}

}  // namespace

Fairing::Fairing(const Easing& start, const fitting::Piece& piece, const fitting::Goal& goal)
    : tolerance_(goal.tolerance),
      legs_(held_legs(start, piece)),
      state_(with_samples(start.cubic, piece, tolerance_)),
      extrema_(piece, state_.curves[0], goal) {
    box_.sides = {sides_to_keep(piece, goal)};
    // The other terms pull with a force of about a tolerance, which must stretch this spring far less than is allowed.
    box_.weight = 10 * tolerance_ / std::max(goal.box_tolerance, goal.no_length);
}

void Fairing::minimize_distance() {
    const fitting::QuarticDistance distances(tolerance_);
    extrema_.weight = 1.0 / state_.curves[0].samples.count;
    fitting::Solver solver(problem_for(cubic().points, legs_, tolerance_));
    solver.minimize(state_, {&distances, &extrema_, &box_}, steps_per_stage, least_gain);
}

void Fairing::minimize_energy() {
    // A leg that shrinks away hides a hook between the energy's steps.
    constexpr double least_share = 1.0 / 3;
    fitting::Problem problem = problem_for(cubic().points, legs_, tolerance_);
    problem.is_admissible = [this, is_in_range = problem.is_admissible](const FitState& state) {
        const std::vector<Point>& points = state.curves[0].spline.points;
        return is_in_range(state) && std::ranges::all_of(legs_, [&](const Leg& leg) {
                   return dot(points[leg.inner] - points[leg.outer], leg.first) >
                          least_share * dot(leg.first, leg.first);
               });
    };
    fitting::Solver solver(std::move(problem));
    FairingEnergy energy(state_.curves[0]);
    const double unit = tolerance_ * tolerance_;
    for (const double strength : {1.0, 0.2, 0.04}) {
        // Each stage starts with an energy of under a squared tolerance.
        energy.weight = 1;
        energy.weight = extrema_.weight = unit / (unit + energy.evaluate(state_, nullptr));
        const fitting::DistanceBarrier barrier(for_samples * tolerance_, strength / (for_samples * for_samples));
        solver.minimize(state_, {&barrier, &energy, &extrema_, &box_}, steps_per_stage, least_gain);
    }
}

bool Fairing::meets_extrema() const {
    return extrema_.evaluate(state_, nullptr) <= extrema_.weight * tolerance_ * tolerance_;
}

}  // namespace glyphspline::design
