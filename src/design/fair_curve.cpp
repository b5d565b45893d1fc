// A fit that uses part of the tolerance gives the knots, with more where it must ease into a line. Its control points
// then move to minimise the fairing energy. The result is proved, and drawn back towards the fit if the samples missed
// something.

#include "design/fair_curve.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "design/fairing.hpp"
#include "fit/curve_fit.hpp"
#include "fit/editable.hpp"
#include "fit/source/congruence.hpp"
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

/// An arc that eases into a line must bend more elsewhere. It may raise the variation by this factor.
constexpr double price_of_easing = 1.1;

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
PieceFit smooth_fit(fitting::Piece piece, fitting::Goal goal, double share_of_fit) {
    const double tolerance = goal.tolerance;
    goal.tolerance *= share_of_fit;
    if (piece.periodic) find_symmetry(piece, goal);  // A closer fit allows for less lopsidedness.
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

/// Proved, if it keeps the bounding box as well.
std::optional<PieceFit> within_goal(Spline spline, const fitting::Piece& piece, const fitting::Goal& goal) {
    if (!keeps_sides(to_beziers(spline), sides_to_keep(piece, goal), goal)) return std::nullopt;
    PieceFit fit = proved(std::move(spline), piece, goal.tolerance);
    return fit.error_bound <= goal.tolerance ? std::optional(std::move(fit)) : std::nullopt;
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
        std::optional<PieceFit> fit = within_goal(to_spline(fairing.cubic()), piece, goal);
        if (fit && fit->error_bound <= for_easing * goal.tolerance) return std::move(*fit);
    }
    return smooth_fit(piece, goal, share);
}

/// Curvature ends at zero when the third control point lies on the line. A knot nearer to the end makes that a smaller
/// move and a more sudden rise. `shares` say where in the last span the new knots lie, with 1 for none.
std::optional<Easing> with_easing_knots(Easing easing, int end, std::span<const double> shares, const Spline& original,
                                        const fitting::Piece& piece, double tolerance) {
    const std::vector<Knot> breaks = breakpoints(original);
    const double tip = (end == 0 ? breaks.front() : breaks.back()).value;
    // The two ends of a lone span each take their own half.
    const double next = breaks.size() == 2 && !piece.mirrors.empty() ? std::midpoint(breaks[0].value, breaks[1].value)
                                                                     : breaks[end == 0 ? 1 : breaks.size() - 2].value;
    const Point origin = end == 0 ? piece.first_point() : piece.last_point();
    if (distance(evaluate(original, std::lerp(tip, next, shares[0])), origin) < shortest_easing * tolerance)
        return std::nullopt;
    for (const double share : shares) {
        if (share < 1) easing.cubic = insert_knot(easing.cubic, std::lerp(tip, next, share));
    }
    easing.eased[end] = true;
    return easing;
}

/// Eases these ends together, as gently as the tolerance allows.
Easing ease(const Easing& easing, std::span<const int> ends, const fitting::Piece& piece, const fitting::Goal& goal) {
    constexpr std::array<std::array<double, 2>, 7> ladder{
        {{1, 1}, {0.5, 1}, {0.25, 1}, {0.2, 0.55}, {0.1, 0.35}, {0.05, 0.2}, {0.02, 0.1}}};
    for (const std::array<double, 2>& shares : ladder) {
        Easing trial = easing;
        for (const int end : ends) {
            std::optional<Easing> finer =
                with_easing_knots(std::move(trial), end, shares, easing.cubic, piece, goal.tolerance);
            if (!finer) return easing;
            trial = std::move(*finer);
        }
        std::vector<Point> points = trial.cubic.points();
        if (std::ssize(points) < 4 + std::ranges::count(trial.eased, true)) continue;
        for (const int end : ends) {
            const Point axis = (end == 0 ? piece.start : piece.end)->axis;
            const Point origin = end == 0 ? piece.first_point() : piece.last_point();
            Point& third = points[end == 0 ? 2 : points.size() - 3];
            third = origin + dot(third - origin, axis) * axis;
        }
        trial.cubic = Spline::open(3, std::move(points), trial.cubic.knots());
        Fairing fairing(trial, piece, goal);
        fairing.minimize_distance();
        if (fairing.error() > for_easing * goal.tolerance) continue;
        if (handles_hold(fairing.cubic().points, piece, trial.eased)) return {to_spline(fairing.cubic()), trial.eased};
    }
    return easing;
}

/// Eases the ends that meet lines: one by one, or together if they mirror each other.
Easing eased(Easing easing, const fitting::Piece& piece, const fitting::Goal& goal) {
    std::vector<int> ends;
    if (meets_line(piece.start)) ends.push_back(0);
    if (meets_line(piece.end)) ends.push_back(1);
    if (ends.size() == 2 && !piece.mirrors.empty()) return ease(easing, ends, piece, goal);
    for (const int& end : ends) easing = ease(easing, {&end, 1}, piece, goal);
    return easing;
}

struct Candidate {
    PieceFit fit;
    std::ptrdiff_t eased_ends = 0;
};

Candidate fair_from(PieceFit fit, bool eases, const fitting::Piece& piece, const fitting::Goal& goal) {
    const bool is_symmetric = are_mirrored(fit.spline.points(), piece, goal.congruent_within());
    const Easing start = eases ? eased({fit.spline}, piece, goal) : Easing{fit.spline};
    Fairing fairing(start, piece, goal);
    fairing.minimize_energy();
    for (const double retreat : {0.0, 0.03, 0.1, 0.3, 1.0}) {
        fitting::MutableSpline cubic = fairing.cubic();
        for (std::size_t i = 0; i < cubic.points.size(); ++i) {
            cubic.points[i] = lerp(cubic.points[i], start.cubic.points()[i], retreat);
        }
        if (is_symmetric) make_mirrored(cubic.points, piece);
        if (auto fair = within_goal(to_spline(cubic), piece, goal))
            return {std::move(*fair), std::ranges::count(start.eased, true)};
    }
    return {std::move(fit)};
}

/// Of curves that stand for the piece, with the lines that they meet.
Fairness fairness_between_lines(std::span<const Bezier> segments, const fitting::Piece& piece, double em) {
    Contour contour{.closed = piece.periodic};
    if (meets_line(piece.start))
        contour.splines.push_back(Spline::open(1, {piece.first_point() - em * piece.start->axis, piece.first_point()}));
    for (const Bezier& segment : segments) contour.splines.push_back(to_spline(segment));
    if (meets_line(piece.end))
        contour.splines.push_back(Spline::open(1, {piece.last_point(), piece.last_point() + em * piece.end->axis}));
    return fairness({.contours = {std::move(contour)}}, em);
}

}  // namespace

bool has_kinks(const fitting::Piece& piece) {
    const auto is_kink = [](const Bezier& a, const Bezier& b) {
        const bool are_lines = a.degree() == 1 && b.degree() == 1;
        return are_lines || std::abs(angle_between(end_direction(a), start_direction(b))) > radians(3);
    };
    return std::ranges::adjacent_find(piece.segments, is_kink) != piece.segments.end();
}

bool is_less_fair(const Spline& faired, const fitting::Piece& piece, double em) {
    if (has_kinks(piece)) return false;
    const Fairness before = fairness_between_lines(piece.segments, piece, em);
    const Fairness after = fairness_between_lines(to_beziers(faired), piece, em);
    const double allowed = after.breaks_at_lines < before.breaks_at_lines ? price_of_easing : 1;
    return after.curvature_variation > allowed * before.curvature_variation;
}

PieceFit fair_curve(const fitting::Piece& piece, const fitting::Goal& goal, double em) {
    const auto rank = [&](const Candidate& candidate) {
        const Spline& spline = candidate.fit.spline;
        const Fairness found = fairness({.contours = {{{spline}, piece.periodic}}}, em);
        return std::tuple(candidate.fit.error_bound > goal.tolerance, is_less_fair(spline, piece, em),
                          found.inflections, -candidate.eased_ends, found.curvature_variation);
    };
    // Few knots cannot hold a wobble, and many give more freedom: neither is always smoother.
    std::vector<Candidate> candidates;
    for (const double share : for_the_fit) {
        const PieceFit fit = first_fit(piece, goal, share);
        const Candidate& candidate = candidates.emplace_back(fair_from(fit, true, piece, goal));
        if (candidate.eased_ends > 0 && is_less_fair(candidate.fit.spline, piece, em)) {
            candidates.push_back(fair_from(fit, false, piece, goal));
        }
    }
    PieceFit best = std::move(std::ranges::min_element(candidates, {}, rank)->fit);
    fitting::make_editable({&best, 1});
    return best;
}

}  // namespace glyphspline::design
