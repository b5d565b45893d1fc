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
constexpr double for_the_fit = 0.6;
constexpr double for_spread_knots = 0.85;
constexpr double for_samples = 0.95;
constexpr double for_the_proof = 0.03;

constexpr int steps_per_span = 5;

// Weights beside that of the change of curvature.
constexpr double against_wrong_bends = 10;
constexpr double for_easing = 30;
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

/// Curvature k can rise from zero over a length s for a move of about k s² / 24, if a knot lies there.
Spline with_room_to_ease(const Spline& cubic, Side end, double tolerance) {
    const std::vector<Knot> breaks = breakpoints(cubic);
    const double tip = (end == Side::left ? breaks.front() : breaks.back()).value;
    const double next = breaks[end == Side::left ? 1 : breaks.size() - 2].value;
    const double reach = std::sqrt(16 * tolerance / std::abs(curvature(cubic, tip)));
    const double share = reach / distance(evaluate(cubic, tip), evaluate(cubic, next));
    return share < 0.7 && share > 1e-3 ? insert_knot(cubic, std::lerp(tip, next, share)) : cubic;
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
    Unfairness(const Piece& piece, const Pliant& curve, const fitting::Goal& goal)
        : eases_start_(meets_line(piece.start)), eases_end_(meets_line(piece.end)), tolerance_(goal.tolerance) {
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

    void add_wishes(const Pliant& curve, Cost& cost) const {
        if (eases_start_) cost.add_square(curve.curvature({0, 0}), for_easing * spans_.front().weight);
        if (eases_end_) cost.add_square(curve.curvature(curve.place_of(1)), for_easing * spans_.back().weight);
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

    bool eases_start_;
    bool eases_end_;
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
            unfairness.add_wishes(trial, cost);
        };
        minimize(curve, all, 25);
    }
}

/// Puts the third control point from an end on the line there, if it nearly is: the curvature then ends at just zero.
void finish_easing(fitting::Draft& draft, const Piece& piece, double tolerance) {
    std::vector<Point>& points = draft.points;
    const auto align = [&](Point end, Point direction, Point& third) {
        const Point on_line = end + dot(third - end, direction) * direction;
        if (distance(on_line, third) < tolerance / 20) third = on_line;
    };
    if (points.size() < 5) return;
    if (meets_line(piece.start)) align(points.front(), piece.start->axis, points[2]);
    if (meets_line(piece.end)) align(points.back(), piece.end->axis, points[points.size() - 3]);
}

}  // namespace

PieceFit fair_curve(const Piece& piece, const fitting::Goal& goal) {
    PieceFit start = smooth_fit(piece, goal);
    Spline cubic = start.spline;
    if (meets_line(piece.start)) cubic = with_room_to_ease(cubic, Side::left, goal.tolerance);
    if (meets_line(piece.end)) cubic = with_room_to_ease(cubic, Side::right, goal.tolerance);

    Pliant curve(cubic);
    curve.targets = targets_along(piece, curve, cubic, goal.tolerance);
    const std::vector<Point>& points = cubic.points();
    const int last = int(points.size()) - 1;
    if (piece.start) curve.confine(1, normalized(points[1] - points[0]));
    if (piece.end) curve.confine(last - 1, normalized(points[last] - points[last - 1]));
    relax(curve, Unfairness(piece, curve, goal), for_samples * goal.tolerance);

    for (const double retreat : {0.0, 0.03, 0.1, 0.3, 0.6}) {
        fitting::Draft draft = curve.draft();
        for (int i = 0; i <= last; ++i) draft.points[i] = lerp(draft.points[i], points[i], retreat);
        finish_easing(draft, piece, goal.tolerance);
        const bool handles_hold =
            piece.periodic || (dot(draft.points[1] - points[0], points[1] - points[0]) > 0 &&
                               dot(draft.points[last - 1] - points[last], points[last - 1] - points[last]) > 0);
        if (!handles_hold) continue;
        PieceFit fair = proved(to_spline(draft), piece, goal.tolerance);
        if (fair.error_bound <= goal.tolerance) return fair;
    }
    return start;
}

}  // namespace glyphspline::design
