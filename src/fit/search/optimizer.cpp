// A linear solve gives the first control points. Points and knots then move together under least squares, and under
// Lawson's reweighting towards the least maximum once the tolerance is in sight (C. L. Lawson, "Contributions to the
// theory of linear least maximum approximation", 1961). Where the proof finds a peak between samples, it becomes one.

#include "fit/search/optimizer.hpp"

#include "fit/editable.hpp"
#include "fit/search/sampling.hpp"
#include "fit/source/turning.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::fitting {
namespace {

/// Puts each point on the source, where it pulls hardest.
void guess_points(MutableSpline& spline, const Target& target, const std::vector<Pairing>& pairings) {
    std::vector<Point>& points = spline.points;
    points.resize(spline.point_count());
    for (int i = 0; i < spline.point_count(); ++i) {
        double u = spline.greville(i);
        if (spline.periodic) u -= std::floor(u - pairings.front().u);
        points[i] = target.at(interpolate(pairings, &Pairing::u, u, &Pairing::t)).position;
    }
    if (spline.periodic) return;
    points.front() = target.samples.front().position;
    points.back() = target.samples.back().position;
    // A lone parabola passes halfway between its chord and its middle point.
    if (points.size() == 3) points[1] = 2 * points[1] - (points[0] + points[2]) / 2;
}

/// Of the control polygon, all the way round if it is periodic.
double loop_length(const Spline& spline) {
    const std::vector<Point>& points = spline.points();
    return polygon_length(points) + (spline.is_periodic() ? distance(points.back(), points.front()) : 0);
}

bool is_tidy(const Spline& spline, std::span<const Bezier> segments, double turning, const Target& target,
             const Goal& goal) {
    // People edit these polygons. Even a plain arc's grows longer with the degree.
    const double longest_polygon =
        (goal.editable ? 1.5 : std::clamp(0.75 * goal.degree - 1.75, 1.75, 2.75)) * target.length;
    if (loop_length(spline) > longest_polygon) return false;
    if (turning > target.turning * 1.02 + goal.angle_tolerance) return false;
    if (!goal.keep_extrema) return true;
    const Box allowed = inflated(target.box, goal.no_length);
    return std::ranges::all_of(segments, [&](const Bezier& segment) { return contains(allowed, bounds(segment)); });
}

double added_turning(std::span<const Bezier> segments, double turning, const Target& target, const Goal& goal) {
    if (target.periodic) return turning - target.turning;
    // The turn at a joint grows by no more than the directions there have changed. An arc is less than twice its chord.
    return turning - target.turning + 2 * distance(target.leaving, start_direction(segments.front(), goal.no_length)) +
           2 * distance(target.arriving, end_direction(segments.back(), goal.no_length));
}

}  // namespace

Problem problem_for(std::span<const Target> targets, const Goal& goal, const LinearConstraints& constraints,
                    bool halves_first_span) {
    Problem problem{.tolerance = goal.tolerance,
                    .length = 0,
                    .foot_tolerance = goal.tolerance * (goal.fast ? 3 : 1),
                    .constraints = constraints,
                    .design_space = goal.design_space};
    for (const Target& target : targets) {
        problem.length = std::max(problem.length, target.length);
        problem.ends.emplace_back(target.start, target.end, target.length, goal.no_length);
        if (!target.mirrors.empty() || target.centre)
            problem.symmetries.push_back({target.mirrors, target.centre, halves_first_span});
    }
    return problem;
}

ProvedBound prove_masters(const FitState& state, std::span<const Target> targets, const Goal& goal, double slack) {
    VariableCurve source{.space = *goal.design_space, .periodic = targets.front().periodic};
    std::vector<Spline> splines;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        source.add(targets[i], targets[i].rounding_allowance);
        splines.push_back(to_spline(state.curves[i].spline));
    }
    return prove(source, splines, state.breaks(), pairings_of(state.curves[0], targets[0]), goal.tolerance, slack);
}

Optimizer::Optimizer(std::span<const Target> targets, const Goal& goal, const LinearConstraints& constraints,
                     bool halves_first_span)
    : targets_(targets),
      goal_(goal),
      symmetry_{targets.front().mirrors, targets.front().centre, halves_first_span},
      solver_(problem_for(targets, goal, constraints, halves_first_span)) {
    bending_.weights.resize(targets.size());
    for (const Target& target : targets) {
        pinned_.push_back(target.kinks);
        box_.sides.push_back(target.box_sides);
    }
}

void Optimizer::set_breaks(FitState& state, std::vector<double> breaks) const {
    symmetry_.project(breaks);
    state.curves.front().spline.breaks = std::move(breaks);
    for (std::size_t i = 1; i < state.curves.size(); ++i) state.curves[i].spline.breaks = state.breaks();
    state.error = FitState::infinite_error;
}

int Optimizer::samples_per_segment(const MutableSpline& spline) const {
    // The error swings once for each unknown: three for a segment, and the ends' share. Each swing gets a few samples.
    const int for_the_ends = spline.periodic ? 0 : (goal_.fast ? 1 : 2) * (spline.degree - 1) / spline.segment_count();
    return (goal_.fast ? 4 : 9) + 4 * (spline.multiplicity - 1) + for_the_ends;
}

void Optimizer::reset_weights(const FitState& state) {
    // A polygon that bends by its own legs' length at every point costs this share of the squared tolerance.
    const double penalty = goal_.editable ? 0.2 * goal_.degree : 0.02;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        // Beyond a tenth of the length, a tolerance says no more about how closely to follow.
        const double share = std::min(goal_.tolerance / targets_[i].length, 0.1);
        bending_.weights[i] = penalty * state.curves[i].spline.point_count() * share * share;
    }
    const double squared_tolerance = std::pow(std::min(goal_.tolerance, 0.1 * targets_.front().length), 2);
    spacing_.weight = goal_.editable ? 0.15 * squared_tolerance / state.segment_count() : 0;
    box_.weight = 3;  // It grows wherever that is too little.
}

/// The sources' own normals keep the problem linear. A little weight along the tangents keeps the feet near their
/// guess. The bounding box waits for the steps, when the extremes are known.
bool Optimizer::fit_points(FitState& state) {
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        CurveState& curve = state.curves[i];
        guess_points(curve.spline, targets_[i], pairings_of(curve, targets_[i]));
        curve.equalize_weights();
        for (int k = 0; k < curve.samples.count; ++k) {
            const Point tangent = normalized(targets_[i].at(curve.samples.t[k]).velocity);
            curve.feet.normal_x[k] = -tangent.y;
            curve.feet.normal_y[k] = tangent.x;
            curve.feet.error[k] = 0;
        }
    }
    reset_weights(state);
    const SquaredDistance distances(0.01);
    const SharedDistance shared(0.01);
    if (!(goal_.design_space ? solver_.solve_linear(state, {&shared, &bending_})
                             : solver_.solve_linear(state, {&distances, &bending_, &correspondence_})))
        return false;
    for (CurveState& curve : state.curves) curve.spline.keep_breaks_apart();
    return true;
}

void Optimizer::start(FitState& state, std::vector<double> breaks) {
    state.curves.resize(targets_.size());
    set_breaks(state, std::move(breaks));
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        MutableSpline& spline = state.curves[i].spline;
        spline.degree = goal_.degree;
        spline.multiplicity = goal_.multiplicity;
        spline.periodic = targets_[i].periodic;
        std::vector<Pairing> pairings;
        pairings.reserve(targets_[i].samples.size());
        for (const Sample& sample : targets_[i].samples)
            pairings.push_back({sample.t, sample.u + symmetry_.crossing(state.breaks())});
        resample(state.curves[i], targets_[i], pairings, pinned_[i], samples_per_segment(spline));
    }
    if (fit_points(state)) solver_.measure(state);
}

void Optimizer::change_breaks(FitState& state, std::vector<double> breaks) {
    const double old_crossing = symmetry_.crossing(state.breaks());
    set_breaks(state, std::move(breaks));
    if (const double shift = symmetry_.crossing(state.breaks()) - old_crossing; shift != 0) {
        for (CurveState& curve : state.curves) {
            for (double& u : curve.feet.u) u += shift;
        }
    }
    if (!fit_points(state)) return;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        CurveState& curve = state.curves[i];
        resample(curve, targets_[i], pairings_of(curve, targets_[i]), pinned_[i], samples_per_segment(curve.spline));
    }
    solver_.measure(state);
}

void Optimizer::begin(const FitState& state) {
    reset_weights(state);
    solver_.begin(state, Knots::free);
}

double Optimizer::step(FitState& state) {
    if (const SharedDistance shared; goal_.design_space)
        return solver_.step(state, {&shared, &bending_, &spacing_, &box_});
    const SquaredDistance distances;
    return solver_.step(state, {&distances, &bending_, &spacing_, &box_, &correspondence_});
}

bool Optimizer::is_off_the_box(const FitState& state) const {
    return box_.largest_miss(state) > 0.9 * goal_.box_tolerance;  // The rest is for what the samples cannot see.
}

/// Most attempts are bound to fail, so the speed of the fitter lies in giving up early.
void Optimizer::descend(FitState& state, double aim, int& steps_left) {
    // An error that swings evenly like a sine has half the mean square of its peaks.
    constexpr double level_mean_square = 0.6;
    constexpr double stalled = 0.05;
    const int steps_foreseen = (goal_.editable ? 2 : 3) * goal_.degree;
    const double out_of_reach = 2 * near_miss(goal_.degree);
    const int patience = std::max(2, 3 * goal_.degree - 8);
    bool levelling = false;
    int doubts = 0;
    while ((state.error > aim || is_off_the_box(state)) && steps_left-- > 0) {
        if (state.error <= aim) box_.weight *= 2;
        const double gain = step(state);
        double ratio = 0;
        for (const CurveState& curve : state.curves) ratio = std::max(ratio, curve.mean_square() / (aim * aim));
        const double outlook = ratio * std::pow(1 - gain, steps_foreseen);
        doubts = outlook > (levelling ? 1 : level_mean_square) ? doubts + 1 : 0;
        if (doubts == patience || outlook > out_of_reach || (gain == 0 && (levelling || doubts > 0))) return;
        levelling = levelling || ratio < level_mean_square || gain < stalled;
        if (levelling && state.error > aim) lawson_reweight(state);
    }
}

/// Trades some of the error that is allowed for shorter polygons.
void Optimizer::tighten_polygons(FitState& state) {
    constexpr int steps = 4;
    for (double& weight : bending_.weights) weight *= 3;
    solver_.relax_damping();
    for (int i = 0; i < steps && step(state) > 0; ++i) lawson_reweight(state);
}

void Optimizer::sample_violations(FitState& state, std::size_t index, const ProvedBound& bound) {
    add_peaks(state.curves[index], targets_[index], bound.violations);
    std::vector<double>& pinned = pinned_[index];
    const bool missed_a_detail = bound.error_bound > 1.2 * goal_.tolerance;
    if (missed_a_detail && pinned.size() < targets_[index].kinks.size() + 4 * state.breaks().size()) {
        pinned.insert(pinned.end(), bound.violations.begin(), bound.violations.end());
        std::ranges::sort(pinned);
    }
}

/// Appends each curve to `fit`, up to the first that fails. If its proof does, it gets samples where that failed.
Optimizer::Outcome Optimizer::verify(FitState& state, SharedFit& fit) {
    const double tolerance = goal_.tolerance;
    const double slack = (goal_.fast ? 1 : 0.03) * tolerance;
    std::optional<ProvedBound> of_masters;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        const Target& target = targets_[i];
        CurveState& curve = state.curves[i];
        Spline spline = to_spline(curve.spline);
        const std::vector<Bezier> segments = to_beziers(spline);
        const double turning = total_turning(segments, target.periodic, goal_);
        if (!is_tidy(spline, segments, turning, target, goal_)) return Outcome::untidy;
        if (!keeps_sides(segments, target.box_sides, goal_)) return Outcome::off_the_box;
        if (goal_.design_space && !of_masters) of_masters = prove_masters(state, targets_, goal_, slack);
        const ProvedBound bound =
            of_masters ? *of_masters
                       : prove(target, segments, state.breaks(), pairings_of(curve, target), tolerance, slack);
        if (const double error_bound = bound.error_bound; error_bound <= tolerance) {
            const bool editable = goal_.editable && is_editable(spline, segments);
            fit.push_back({std::move(spline), error_bound, added_turning(segments, turning, target, goal_), editable});
            continue;
        }
        for (std::size_t k = 0; k < targets_.size(); ++k) {
            if (k == i || of_masters) sample_violations(state, k, bound);
        }
        solver_.measure(state);
        return Outcome::unproved;
    }
    return !goal_.editable || std::ranges::all_of(fit, &PieceFit::is_editable) ? Outcome::proved : Outcome::uneditable;
}

void Optimizer::keep_refined(SharedFit fit) {
    if (refined_ && cost(refined_->front().spline) <= cost(fit.front().spline) + 1) return;
    make_editable(fit);
    if (!refined_ || cost(fit.front().spline) < cost(refined_->front().spline)) refined_ = std::move(fit);
}

std::optional<SharedFit> Optimizer::converge(FitState& state, int steps_left) {
    const int most_rounds = 5 + int(targets_.size());
    bool was_uneditable = false;
    for (int round = 0; round < most_rounds; ++round) {
        // Samples miss the very tops of the peaks, until a proof has pointed those out.
        descend(state, (round == 0 ? 0.97 : 0.985) * goal_.tolerance, steps_left);
        if (state.error > goal_.tolerance) break;
        SharedFit fit;
        const Outcome outcome = verify(state, fit);
        if (outcome == Outcome::proved) return fit;
        if (outcome == Outcome::unproved) continue;
        if (outcome == Outcome::off_the_box) {
            box_.weight *= 4;
            solver_.relax_damping();
            step(state);
            continue;
        }
        if (outcome == Outcome::uneditable) keep_refined(std::move(fit));
        // More knots would only follow a loop more closely.
        if (goal_.fast || round + 1 == most_rounds || std::exchange(was_uneditable, outcome == Outcome::uneditable)) {
            state.error = FitState::infinite_error;
            break;
        }
        tighten_polygons(state);
    }
    return std::nullopt;
}

std::optional<SharedFit> Optimizer::optimize(FitState& state) {
    if (!state.is_viable()) return std::nullopt;
    if (goal_.fast) return converge(state, 0);
    begin(state);
    return converge(state, goal_.degree > 3 ? 150 : 30);
}

/// The largest ratio of a control polygon's length to its source's.
double Optimizer::polygon_ratio(const SharedFit& fit) const {
    double ratio = 0;
    for (std::size_t i = 0; i < fit.size(); ++i)
        ratio = std::max(ratio, loop_length(fit[i].spline) / targets_[i].length);
    return ratio;
}

SharedFit Optimizer::regularize(FitState& state, SharedFit fit) {
    constexpr int most_pulls = 8;
    const double short_enough = goal_.editable ? 1.2 : 1.3;
    begin(state);
    for (int pull = 0; pull < most_pulls && polygon_ratio(fit) > short_enough; ++pull) {
        tighten_polygons(state);
        std::optional<SharedFit> tighter = converge(state, 5 * goal_.degree);
        if (!tighter) break;
        if (polygon_ratio(*tighter) < polygon_ratio(fit)) fit = std::move(*tighter);
    }
    return fit;
}

}  // namespace glyphspline::fitting
