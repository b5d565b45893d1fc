// An interior-point method. A logarithmic barrier keeps samples of the source within the tolerance while the solver
// lowers the energy, and weakens from stage to stage so that the curve can use all of that room.

#include "design/fairing.hpp"

#include <algorithm>
#include <numeric>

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

/// Smooth ends keep their direction, and eased ones their zero curvature.
fitting::Problem fairing_problem(const Easing& easing, const fitting::Piece& piece, double tolerance) {
    const std::vector<Point>& points = easing.cubic.points();
    const int last = int(points.size()) - 1;
    std::vector<fitting::LinearConstraint> constraints;
    const auto keep_on_line = [&](int index, Point direction) {
        constraints.push_back({{{0, index, perpendicular(direction)}}, dot(perpendicular(direction), points[index])});
    };
    if (piece.start) keep_on_line(1, normalized(points[1] - points[0]));
    if (piece.end) keep_on_line(last - 1, normalized(points[last] - points[last - 1]));
    if (easing.eased[0]) keep_on_line(2, piece.start->axis);
    if (easing.eased[1]) keep_on_line(last - 2, piece.end->axis);

    // A curve can pass every sample and still swing wide between two of them.
    const Box range = inflated(box_of(points), box_of(points).longer_side());
    return {.tolerance = tolerance,
            .length = std::max(polygon_length(points) / last, tolerance),  // Curvature changes on the scale of a leg.
            .foot_tolerance = for_the_feet * tolerance,
            .constraints = [constraints](const FitState& /*state*/) { return constraints; },
            .is_admissible =
                [range](const FitState& state) { return contains(range, box_of(state.curves[0].spline.points)); }};
}

}  // namespace

Fairing::Fairing(const Easing& start, const fitting::Piece& piece, const fitting::Goal& goal)
    : tolerance_(goal.tolerance),
      solver_(fairing_problem(start, piece, tolerance_)),
      state_(with_samples(start.cubic, piece, tolerance_)),
      extrema_(piece, state_.curves[0], goal) {}

void Fairing::minimize_distance() {
    const fitting::QuarticDistance distances(tolerance_);
    extrema_.weight = 1.0 / state_.curves[0].samples.count;
    solver_.minimize(state_, {&distances, &extrema_}, steps_per_stage, least_gain);
}

void Fairing::minimize_energy() {
    FairingEnergy energy(state_.curves[0]);
    const double unit = tolerance_ * tolerance_;
    for (const double strength : {1.0, 0.2, 0.04}) {
        // Each stage starts with an energy of under a squared tolerance.
        energy.weight = 1;
        energy.weight = extrema_.weight = unit / (unit + energy.evaluate(state_, nullptr));
        const fitting::DistanceBarrier barrier(for_samples * tolerance_, strength / (for_samples * for_samples));
        solver_.minimize(state_, {&barrier, &energy, &extrema_}, steps_per_stage, least_gain);
    }
}

bool Fairing::meets_extrema() const {
    return extrema_.evaluate(state_, nullptr) <= extrema_.weight * tolerance_ * tolerance_;
}

}  // namespace glyphspline::design
