// A fit that uses part of the tolerance gives the knots. Its control points then move to minimise the fairing energy,
// while a logarithmic barrier keeps samples of the source within the tolerance, as in an interior-point method. The
// result is proved, and drawn back towards the fit if the samples missed something.

#include "design/fair_curve.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "design/fairing_terms.hpp"
#include "fit/curve_fit.hpp"
#include "fit/solve/solver.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/fair.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"

namespace glyphspline::design {
namespace {

using fitting::FitState;
using fitting::PieceFit;

// Shares of the tolerance.
constexpr std::array for_the_fit{0.8, 0.5};
constexpr double for_spread_knots = 0.9;
constexpr double for_easing = 0.8;
constexpr double for_samples = 0.95;
constexpr double for_the_proof = 0.03;
constexpr double for_the_feet = 0.25;

constexpr int steps_per_stage = 25;
constexpr double least_gain = 1e-3;
constexpr double shortest_easing = 2;  // In tolerances. A more sudden one is not worth a control point.

PieceFit proved(Spline spline, const fitting::Piece& piece, double tolerance) {
    const double bound = hausdorff_distance(piece.segments, to_beziers(spline), for_the_proof * tolerance).upper;
    return {std::move(spline), bound};
}

bool meets_line(const std::optional<fitting::TangentCone>& cone) {
    return cone && cone->spread == 0;
}

/// The same control points, with each empty span opened to `share` of its narrower neighbour.
Spline with_knots_spread(const Spline& cubic, double share) {
    const std::size_t clamped = cubic.is_periodic() ? 0 : 3;
    const std::span<const double> old = std::span(cubic.knots()).subspan(clamped, cubic.knots().size() - 2 * clamped);
    const std::size_t count = old.size() - 1;
    const auto width_from = [&](std::size_t i, std::size_t stride) {
        while (old[i + 1] == old[i]) i = (i + stride) % count;
        return old[i + 1] - old[i];
    };
    std::vector<double> knots(clamped + 1);
    for (std::size_t i = 0; i < count; ++i) {
        const double width = std::min(width_from(i, 1), width_from(i, count - 1));
        knots.push_back(knots.back() + (old[i + 1] == old[i] ? share * width : width));
    }
    knots.resize(knots.size() + clamped, knots.back());
    return cubic.is_periodic() ? Spline::periodic(3, cubic.points(), knots) : Spline::open(3, cubic.points(), knots);
}

/// A fit whose curvature is continuous.
PieceFit smooth_fit(const fitting::Piece& piece, fitting::Goal goal, double share_of_fit) {
    const double tolerance = goal.tolerance;
    goal.tolerance *= share_of_fit;
    PieceFit fit = fitting::fit_curve(piece, goal);
    if (piece.periodic && !fit.spline.is_periodic()) fit.spline = to_periodic(fit.spline);
    if (segment_count(fit.spline) + (piece.periodic ? 0 : 3) == fit.spline.points().size()) return fit;
    for (double share = 0.5;; share /= 2) {
        PieceFit spread = proved(with_knots_spread(fit.spline, share), piece, tolerance);
        if (spread.error_bound <= for_spread_knots * tolerance || share < 1e-6) return spread;
    }
}

/// The cubic with samples of the piece, so close that the piece strays little between them.
fitting::CurveState with_samples(const Spline& cubic, const fitting::Piece& piece, double tolerance) {
    fitting::CurveState curve{fitting::to_mutable(cubic)};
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
    return curve;
}

/// A cubic, and which of its ends have no curvature.
struct Easing {
    Spline cubic;
    std::array<bool, 2> eased{};
};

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

/// A cubic whose control points are being moved on its knots.
class Fairing {
public:
    Fairing(const Easing& start, const fitting::Piece& piece, const fitting::Goal& goal)
        : tolerance_(goal.tolerance),
          solver_(fairing_problem(start, piece, tolerance_)),
          state_(measured(with_samples(start.cubic, piece, tolerance_))),
          extrema_(piece, state_.curves[0], goal) {}

    /// Lowers the largest distances, and meets the extrema.
    void minimize_distance() {
        const fitting::QuarticDistance distances(tolerance_);
        extrema_.weight = 1.0 / state_.curves[0].samples.count;
        solver_.minimize(state_, {&distances, &extrema_}, steps_per_stage, least_gain);
    }

    /// Lowers the energy within the tolerance, behind a barrier that weakens from stage to stage.
    void minimize_energy() {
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

    [[nodiscard]] const fitting::MutableSpline& cubic() const { return state_.curves[0].spline; }
    [[nodiscard]] double error() const { return state_.error; }
    [[nodiscard]] bool meets_extrema() const {
        return extrema_.evaluate(state_, nullptr) <= extrema_.weight * tolerance_ * tolerance_;
    }

private:
    [[nodiscard]] FitState measured(fitting::CurveState curve) const {
        FitState state;
        state.curves.push_back(std::move(curve));
        solver_.measure(state);
        return state;
    }

    double tolerance_;
    fitting::Solver solver_;
    FitState state_;
    ExtremaPenalty extrema_;
};

/// Whether the handles at smooth and eased ends still lead away from them, in order.
bool handles_hold(const std::vector<Point>& points, const fitting::Piece& piece, const std::array<bool, 2>& eased) {
    const auto leads = [&](std::size_t leg, const std::optional<fitting::TangentCone>& cone) {
        return !cone || dot(points[leg + 1] - points[leg], cone->axis) > 0;
    };
    const std::size_t legs = points.size() - 1;
    return leads(0, piece.start) && leads(legs - 1, piece.end) && (!eased[0] || leads(1, piece.start)) &&
           (!eased[1] || leads(legs - 2, piece.end));
}

/// A fit that is drawn to the extremes is smoother than one that is cut at them, so that is tried first.
PieceFit first_fit(const fitting::Piece& piece, const fitting::Goal& goal, double share) {
    if (!goal.keep_extrema) return smooth_fit(piece, goal, share);
    fitting::Goal plain = goal;
    plain.keep_extrema = false;
    for (int tries = 0; tries < 2; ++tries) {
        Fairing fairing({smooth_fit(piece, plain, tries == 0 ? share : share / 4).spline}, piece, goal);
        fairing.minimize_distance();
        if (!fairing.meets_extrema() || !handles_hold(fairing.cubic().points, piece, {})) continue;
        PieceFit fit = proved(to_spline(fairing.cubic()), piece, goal.tolerance);
        if (fit.error_bound <= for_easing * goal.tolerance) return fit;
    }
    return smooth_fit(piece, goal, share);
}

/// Curvature ends at zero when the third control point lies on the line. A knot nearer to the end makes that a smaller
/// move and a more sudden rise, so the farthest that the tolerance allows is taken.
Easing ease(const Easing& easing, int end, const fitting::Piece& piece, const fitting::Goal& goal) {
    const std::vector<Knot> breaks = breakpoints(easing.cubic);
    const double tip = (end == 0 ? breaks.front() : breaks.back()).value;
    const double next = breaks[end == 0 ? 1 : breaks.size() - 2].value;
    const Point axis = (end == 0 ? piece.start : piece.end)->axis;
    const Point origin = end == 0 ? piece.first_point() : piece.last_point();
    // Where in the last span the new knots lie, with 1 for none.
    constexpr std::array<std::array<double, 2>, 7> ladder{
        {{1, 1}, {0.5, 1}, {0.25, 1}, {0.2, 0.55}, {0.1, 0.35}, {0.05, 0.2}, {0.02, 0.1}}};
    for (const std::array<double, 2>& shares : ladder) {
        const double knot = std::lerp(tip, next, shares[0]);
        if (distance(evaluate(easing.cubic, knot), origin) < shortest_easing * goal.tolerance) break;
        Spline finer = easing.cubic;
        for (const double share : shares) {
            if (share < 1) finer = insert_knot(finer, std::lerp(tip, next, share));
        }
        std::vector<Point> points = finer.points();
        if (points.size() < (easing.eased[0] ? 6U : 5U)) continue;
        Point& third = points[end == 0 ? 2 : points.size() - 3];
        third = origin + dot(third - origin, axis) * axis;

        Easing trial{Spline::open(3, std::move(points), finer.knots()), easing.eased};
        trial.eased[end] = true;
        Fairing fairing(trial, piece, goal);
        fairing.minimize_distance();
        if (fairing.error() > for_easing * goal.tolerance) continue;
        if (handles_hold(fairing.cubic().points, piece, trial.eased)) return {to_spline(fairing.cubic()), trial.eased};
    }
    return easing;
}

struct Candidate {
    PieceFit fit;
    std::ptrdiff_t eased_ends = 0;
};

Candidate fair_from(PieceFit fit, const fitting::Piece& piece, const fitting::Goal& goal) {
    Easing start{fit.spline};
    if (meets_line(piece.start)) start = ease(start, 0, piece, goal);
    if (meets_line(piece.end)) start = ease(start, 1, piece, goal);

    Fairing fairing(start, piece, goal);
    fairing.minimize_energy();
    for (const double retreat : {0.0, 0.03, 0.1, 0.3, 1.0}) {
        fitting::MutableSpline cubic = fairing.cubic();
        for (std::size_t i = 0; i < cubic.points.size(); ++i) {
            cubic.points[i] = lerp(cubic.points[i], start.cubic.points()[i], retreat);
        }
        if (!handles_hold(cubic.points, piece, start.eased)) continue;
        PieceFit fair = proved(to_spline(cubic), piece, goal.tolerance);
        if (fair.error_bound <= goal.tolerance) return {std::move(fair), std::ranges::count(start.eased, true)};
    }
    return {std::move(fit)};
}

}  // namespace

PieceFit fair_curve(const fitting::Piece& piece, const fitting::Goal& goal, double em) {
    // Few knots cannot hold a wobble, and many give more freedom: neither is always smoother.
    std::vector<Candidate> candidates;
    for (const double share : for_the_fit) candidates.push_back(fair_from(first_fit(piece, goal, share), piece, goal));
    const auto rank = [&](const Candidate& candidate) {
        const Fairness found = fairness({.contours = {{{candidate.fit.spline}, piece.periodic}}}, em);
        return std::tuple(candidate.fit.error_bound > goal.tolerance, found.inflections, -candidate.eased_ends,
                          found.curvature_variation);
    };
    return std::ranges::min(candidates, {}, rank).fit;
}

}  // namespace glyphspline::design
