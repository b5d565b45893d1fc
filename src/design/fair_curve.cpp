// A fit that uses part of the tolerance gives the knots. Its control points then move to minimise the squared change of
// curvature along the curve (after Moreton and Séquin's minimum variation curves), while a logarithmic barrier keeps
// samples of the source within the tolerance. Each span's share is scaled by its length, so that a gentle bowl gets as
// much care as a tight tip. The result is proved, and drawn back towards the fit if the samples missed something.

#include "design/fair_curve.hpp"

#include <algorithm>
#include <tuple>

#include "design/unfairness.hpp"
#include "fit/curve_fit.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/fair.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"

namespace glyphspline::design {
namespace {

using fitting::PieceFit;

// Shares of the tolerance.
constexpr std::array for_the_fit{0.8, 0.5};
constexpr double for_spread_knots = 0.9;
constexpr double for_easing = 0.8;
constexpr double for_samples = 0.95;
constexpr double for_the_proof = 0.03;

constexpr int steps_per_stage = 25;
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

/// Points of the source, so close that it strays little between them.
std::vector<Target> targets_along(const fitting::Piece& piece, const Pliant& curve, const Spline& cubic,
                                  double tolerance) {
    double total = 0;
    for (const Bezier& segment : piece.segments) total += polygon_length(segment);
    const Interval domain = cubic.domain();
    Place foot;
    if (piece.periodic) {
        foot = curve.place_of((nearest_point(cubic, piece.first_point()).parameter - domain.start) / domain.length());
    }
    std::vector<Target> targets;
    for (const Bezier& segment : piece.segments) {
        const double for_length = 8 * curve.segment_count() * polygon_length(segment) / total;
        const int steps = 1 + int(std::max(for_length, std::sqrt(12 * flatness(segment) / tolerance)));
        for (int i = 0; i < steps; ++i) {
            const Point point = evaluate(segment, double(i) / steps);
            foot = curve.foot(point, foot);
            targets.push_back({point, foot});
        }
    }
    return targets;
}

void relax(Pliant& curve, const Unfairness& unfairness, double limit) {
    const Objective variation = [&](const Pliant& trial, Cost& cost) { unfairness.add_variation(trial, cost); };
    for (const double stiffness : {1.0, 0.2, 0.04}) {
        const double weight = stiffness * (1 + evaluate(curve, variation)) / double(curve.targets.size());
        const Objective all = [&](const Pliant& trial, Cost& cost) {
            for (const Target& target : trial.targets) cost.add_barrier(trial.distance(target), limit, weight);
            if (!std::isfinite(cost.total())) return;
            variation(trial, cost);
            unfairness.add_extremes(trial, cost);
        };
        minimize(curve, all, steps_per_stage);
    }
}

/// A curve on its way, and which of its ends have no curvature.
struct Easing {
    Spline cubic;
    std::array<bool, 2> eased{};
};

/// The curve with the piece's samples as targets. Smooth ends keep their direction, and eased ones their flatness.
Pliant pliant_of(const Easing& easing, const fitting::Piece& piece, double tolerance) {
    Pliant curve(easing.cubic);
    curve.targets = targets_along(piece, curve, easing.cubic, tolerance);
    const std::vector<Point>& points = easing.cubic.points();
    const int last = int(points.size()) - 1;
    if (piece.start) curve.confine(1, normalized(points[1] - points[0]));
    if (piece.end) curve.confine(last - 1, normalized(points[last] - points[last - 1]));
    if (easing.eased[0]) curve.confine(2, piece.start->axis);
    if (easing.eased[1]) curve.confine(last - 2, piece.end->axis);
    return curve;
}

/// Whether the handles at smooth and eased ends still lead away from them, in order.
bool handles_hold(const std::vector<Point>& points, const fitting::Piece& piece, const std::array<bool, 2>& eased) {
    const auto leads = [&](std::size_t leg, const std::optional<fitting::TangentCone>& cone) {
        return !cone || dot(points[leg + 1] - points[leg], cone->axis) > 0;
    };
    const std::size_t legs = points.size() - 1;
    return leads(0, piece.start) && leads(legs - 1, piece.end) && (!eased[0] || leads(1, piece.start)) &&
           (!eased[1] || leads(legs - 2, piece.end));
}

/// Lowers the largest distances from the targets, by way of their fourth powers.
void draw_close(Pliant& curve, const Unfairness& unfairness, double tolerance) {
    const Objective misses = [&](const Pliant& trial, Cost& cost) {
        for (const Target& target : trial.targets) {
            Measure miss = trial.distance(target);
            for (Point& slope : miss.gradient) slope = 2 * miss.value * slope;
            miss.value *= miss.value;
            cost.add_square(miss, 1 / (tolerance * tolerance));
        }
        unfairness.add_extremes(trial, cost);
    };
    minimize(curve, misses, 10);
}

bool is_within(const Pliant& curve, double limit) {
    return std::ranges::all_of(curve.targets,
                               [&](const Target& target) { return std::abs(curve.distance(target).value) <= limit; });
}

/// A fit that is drawn to the extremes is smoother than one that is cut at them, so that is tried first.
PieceFit first_fit(const fitting::Piece& piece, const fitting::Goal& goal, double share) {
    if (!goal.keep_extrema) return smooth_fit(piece, goal, share);
    fitting::Goal plain = goal;
    plain.keep_extrema = false;
    for (int tries = 0; tries < 2; ++tries) {
        Pliant curve =
            pliant_of({smooth_fit(piece, plain, tries == 0 ? share : share / 4).spline}, piece, goal.tolerance);
        const Unfairness unfairness(piece, curve, goal);
        draw_close(curve, unfairness, goal.tolerance);
        if (evaluate(curve, std::bind_front(&Unfairness::add_extremes, &unfairness)) > 1) continue;
        if (!handles_hold(curve.draft().points, piece, {})) continue;
        PieceFit fit = proved(to_spline(curve.draft()), piece, goal.tolerance);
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
        Pliant curve = pliant_of(trial, piece, goal.tolerance);
        draw_close(curve, Unfairness(piece, curve, goal), goal.tolerance);
        if (!is_within(curve, for_easing * goal.tolerance)) continue;
        if (handles_hold(curve.draft().points, piece, trial.eased)) return {to_spline(curve.draft()), trial.eased};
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

    Pliant curve = pliant_of(start, piece, goal.tolerance);
    relax(curve, Unfairness(piece, curve, goal), for_samples * goal.tolerance);
    for (const double retreat : {0.0, 0.03, 0.1, 0.3, 1.0}) {
        fitting::MutableSpline draft = curve.draft();
        for (std::size_t i = 0; i < draft.points.size(); ++i) {
            draft.points[i] = lerp(draft.points[i], start.cubic.points()[i], retreat);
        }
        if (!handles_hold(draft.points, piece, start.eased)) continue;
        PieceFit fair = proved(to_spline(draft), piece, goal.tolerance);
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
