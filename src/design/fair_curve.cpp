// A fit that uses part of the tolerance gives the knots, with more where it must ease into a line. Its control points
// then move to minimise the fairing energy. The result is proved, and drawn back towards the fit if the samples missed
// something.

#include "design/fair_curve.hpp"

#include <algorithm>
#include <tuple>

#include "design/fairing.hpp"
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
constexpr double for_the_proof = 0.03;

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
