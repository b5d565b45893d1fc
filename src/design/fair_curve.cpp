// A fit that uses part of the tolerance gives the knots. Its control points then move to minimise the squared change of
// curvature along the curve (after Moreton and Séquin's minimum variation curves), while a logarithmic barrier keeps
// samples of the source within the tolerance. Each span's share is scaled by its length, so that a gentle bowl gets as
// much care as a tight tip. The result is proved, and drawn back towards the fit if the samples missed something.

#include "design/fair_curve.hpp"

#include <algorithm>

#include "design/pliant.hpp"
#include "fit/curve_fit.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "measure/bernstein.hpp"

namespace glyphspline::design {
namespace {

using fitting::Piece;
using fitting::PieceFit;

// Shares of the tolerance.
constexpr double for_the_fit = 0.5;
constexpr double for_spread_knots = 0.85;
constexpr double for_easing = 0.8;
constexpr double for_samples = 0.95;
constexpr double for_the_proof = 0.03;

constexpr int steps_per_span = 5;
constexpr int steps_per_stage = 25;
constexpr double shortest_easing = 2;  // In tolerances. A more sudden one is not worth a control point.

// Weights beside that of the change of curvature.
constexpr double against_wrong_bends = 10;
constexpr double for_extremes = 1000;

PieceFit proved(Spline spline, const Piece& piece, double tolerance) {
    const double bound = hausdorff_distance(piece.segments, to_beziers(spline), for_the_proof * tolerance).upper;
    return {std::move(spline), bound};
}

bool meets_line(const std::optional<fitting::Wedge>& wedge) {
    return wedge && wedge->spread == 0;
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
PieceFit smooth_fit(const Piece& piece, fitting::Goal goal) {
    const double tolerance = goal.tolerance;
    goal.tolerance *= for_the_fit;
    PieceFit fit = fitting::fit_curve(piece, goal);
    if (piece.periodic && !fit.spline.is_periodic()) fit.spline = to_periodic(fit.spline);
    if (segment_count(fit.spline) + (piece.periodic ? 0 : 3) == fit.spline.points().size()) return fit;
    for (double share = 0.5;; share /= 2) {
        PieceFit spread = proved(with_knots_spread(fit.spline, share), piece, tolerance);
        if (spread.error_bound <= for_spread_knots * tolerance || share < 1e-6) return spread;
    }
}

/// Points of the source, so close that it strays little between them.
std::vector<Target> targets_along(const Piece& piece, const Pliant& curve, const Spline& cubic, double tolerance) {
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

/// A place where the curve must pass `point`, at right angles to `across`.
struct Extreme {
    Place place;
    Point point;
    Point across;
};

std::vector<Extreme> extremes_of(const Piece& piece, const Pliant& curve) {
    std::vector<Extreme> extremes;
    const auto add = [&](Point point, Point across) {
        const auto remoteness = [&](const Target& target) { return distance(target.point, point); };
        const Place near = std::ranges::min(curve.targets, {}, remoteness).foot;
        extremes.push_back({curve.foot(point, near), point, across});
    };
    for (const auto& [axis, across] : {std::pair(&Point::x, Point{1, 0}), std::pair(&Point::y, Point{0, 1})}) {
        double heading = piece.periodic
                             ? evaluate(piece.segments.back(), 1).*axis - evaluate(piece.segments.back(), 0.999).*axis
                             : 0;
        for (const Bezier& segment : piece.segments) {
            std::vector<double> cuts{0};
            std::ranges::copy(sign_changes(slope(segment, axis)), std::back_inserter(cuts));
            cuts.push_back(1);
            for (std::size_t i = 1; i < cuts.size(); ++i) {
                const Point start = evaluate(segment, cuts[i - 1]);
                const double advance = (evaluate(segment, cuts[i]) - start).*axis;
                if (std::abs(advance) > 1e-9 && std::exchange(heading, advance) * advance < 0) add(start, across);
            }
        }
    }
    return extremes;
}

/// What makes a curve unfair, in units of the tolerance.
class Unfairness {
public:
    Unfairness(const Piece& piece, const Pliant& curve, const fitting::Goal& goal) : tolerance_(goal.tolerance) {
        const int count = curve.segment_count();
        std::vector<double> lengths;
        for (int i = 0; i < count; ++i) {
            const Point middle = curve.at({i, 0.5});
            lengths.push_back(distance(curve.at({i, 0}), middle) + distance(middle, curve.at({i, 1})));
        }
        for (int i = 0; i < count; ++i) {
            const auto beside = [&](int j) {
                return lengths[piece.periodic ? (j + count) % count : std::clamp(j, 0, count - 1)];
            };
            const double scale = (beside(i - 1) + lengths[i] + beside(i + 1)) / 3;
            spans_.push_back({scale * scale / tolerance_, std::sqrt(steps_per_span * scale / lengths[i])});
        }
        note_bends(curve);
        if (goal.keep_extrema) extremes_ = extremes_of(piece, curve);
    }

    void add_variation(const Pliant& curve, Cost& cost) const {
        for (int segment = 0; segment < curve.segment_count(); ++segment) {
            const Span& span = spans_[segment];
            Measure last = curve.curvature({segment, 0});
            for (int step = 1; step <= steps_per_span; ++step) {
                const Measure next = curve.curvature({segment, double(step) / steps_per_span});
                Measure change{segment, next.value - last.value};
                for (int i = 0; i < 4; ++i) change.gradient[i] = next.gradient[i] - last.gradient[i];
                cost.add_square(change, span.weight * span.steepness);
                if (span.bend * next.value < 0) cost.add_square(next, against_wrong_bends * span.weight);
                last = next;
            }
        }
    }

    void add_extremes(const Pliant& curve, Cost& cost) const {
        for (const auto& [place, point, across] : extremes_) {
            cost.add_square(curve.component(place, 0, point, across), for_extremes / tolerance_);
            cost.add_square(curve.component(place, 0, point, perpendicular(across)), for_extremes / tolerance_);
            cost.add_square(curve.component(place, 1, {}, across), for_extremes / tolerance_);
        }
    }

private:
    struct Span {
        double weight = 0;     ///< Turns curvature into a length, in tolerances.
        double steepness = 0;  ///< Turns a step's change into its share of the integral.
        double bend = 0;       ///< The source's sign of curvature, where it has just one.
    };

    void note_bends(const Pliant& curve) {
        std::vector<double> absolute(spans_.size());
        const std::vector<Target>& targets = curve.targets;
        for (std::size_t i = 1; i + 1 < targets.size(); ++i) {
            const Point here = targets[i].point;
            const double turn = angle_between(here - targets[i - 1].point, targets[i + 1].point - here);
            spans_[targets[i].foot.segment].bend += turn;
            absolute[targets[i].foot.segment] += std::abs(turn);
        }
        for (std::size_t i = 0; i < spans_.size(); ++i) {
            if (std::abs(spans_[i].bend) < 0.98 * absolute[i]) spans_[i].bend = 0;
        }
    }

    double tolerance_;
    std::vector<Span> spans_;
    std::vector<Extreme> extremes_;
};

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
Pliant pliant_of(const Easing& easing, const Piece& piece, double tolerance) {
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
bool handles_hold(const std::vector<Point>& points, const Piece& piece, const std::array<bool, 2>& eased) {
    const auto leads = [&](std::size_t leg, const std::optional<fitting::Wedge>& wedge) {
        return !wedge || dot(points[leg + 1] - points[leg], wedge->axis) > 0;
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

/// Curvature ends at zero when the third control point lies on the line. A knot nearer to the end makes that a smaller
/// move and a more sudden rise, so the farthest that the tolerance allows is taken.
Easing ease(const Easing& easing, int end, const Piece& piece, const fitting::Goal& goal) {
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
        const auto is_near = [&](const Target& target) {
            return std::abs(curve.distance(target).value) <= for_easing * goal.tolerance;
        };
        if (!std::ranges::all_of(curve.targets, is_near)) continue;
        if (handles_hold(curve.draft().points, piece, trial.eased)) return {to_spline(curve.draft()), trial.eased};
    }
    return easing;
}

}  // namespace

PieceFit fair_curve(const Piece& piece, const fitting::Goal& goal) {
    PieceFit fit = smooth_fit(piece, goal);
    Easing start{fit.spline};
    if (meets_line(piece.start)) start = ease(start, 0, piece, goal);
    if (meets_line(piece.end)) start = ease(start, 1, piece, goal);

    Pliant curve = pliant_of(start, piece, goal.tolerance);
    relax(curve, Unfairness(piece, curve, goal), for_samples * goal.tolerance);
    for (const double retreat : {0.0, 0.03, 0.1, 0.3, 1.0}) {
        fitting::Draft draft = curve.draft();
        for (std::size_t i = 0; i < draft.points.size(); ++i) {
            draft.points[i] = lerp(draft.points[i], start.cubic.points()[i], retreat);
        }
        if (!handles_hold(draft.points, piece, start.eased)) continue;
        PieceFit fair = proved(to_spline(draft), piece, goal.tolerance);
        if (fair.error_bound <= goal.tolerance) return fair;
    }
    return fit;
}

}  // namespace glyphspline::design
