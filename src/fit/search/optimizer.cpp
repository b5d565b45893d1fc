#include "fit/search/optimizer.hpp"

#include "fit/source/turning.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::fitting {
namespace {

/// Of the control polygon, all the way round if it is periodic.
double loop_length(const Spline& spline) {
    const std::vector<Point>& points = spline.points();
    return polygon_length(points) + (spline.is_periodic() ? distance(points.back(), points.front()) : 0);
}

}  // namespace

int Optimizer::samples_per_segment(const MutableSpline& spline) const {
    // The error swings once for each unknown: three for a segment, and the ends' share. Each swing gets a few samples.
    const int for_the_ends = spline.periodic ? 0 : (goal_.fast ? 1 : 2) * (spline.degree - 1) / spline.segment_count();
    return (goal_.fast ? 4 : 9) + 4 * (spline.multiplicity - 1) + for_the_ends;
}

void Optimizer::start(FitState& state, std::vector<double> breaks) {
    state.spline = {goal_.degree, goal_.multiplicity, target_.periodic, std::move(breaks),
                    std::move(state.spline.points)};
    state.error = FitState::infinite_error;
    std::vector<Pairing> surveyed;
    surveyed.reserve(target_.samples.size());
    for (const Sample& sample : target_.samples) surveyed.push_back({sample.t, sample.u});
    resample(state, target_, surveyed, pinned_, samples_per_segment(state.spline));
    if (solver_.fit_points(state)) solver_.measure(state);
}

void Optimizer::change_breaks(FitState& state, std::vector<double> breaks) {
    state.spline.breaks = std::move(breaks);
    state.error = FitState::infinite_error;
    if (!solver_.fit_points(state)) return;
    resample(state, target_, pairings_of(state, target_), pinned_, samples_per_segment(state.spline));
    solver_.measure(state);
}

/// Least squares first, then Lawson's reweighting once the aim is in sight. Most attempts are bound to fail, so the
/// speed of the fitter lies in giving up early.
void Optimizer::descend(FitState& state, double aim, int& steps_left) {
    // An error that swings evenly like a sine has half the mean square of its peaks.
    constexpr double level_mean_square = 0.6;
    constexpr double stalled = 0.05;
    const int steps_foreseen = 3 * goal_.degree;
    const double out_of_reach = 2 * near_miss(goal_.degree);
    const int patience = std::max(2, 3 * goal_.degree - 8);
    bool levelling = false;
    int doubts = 0;
    while (state.error > aim && steps_left-- > 0) {
        const double gain = solver_.step(state);
        const double ratio = mean_square(state.samples, state.feet) / (aim * aim);
        const double outlook = ratio * std::pow(1 - gain, steps_foreseen);
        doubts = outlook > (levelling ? 1 : level_mean_square) ? doubts + 1 : 0;
        if (doubts == patience || outlook > out_of_reach || (gain == 0 && (levelling || doubts > 0))) return;
        levelling = levelling || ratio < level_mean_square || gain < stalled;
        if (levelling && state.error > aim) lawson_reweight(state);
    }
}

/// Trades some of the error that is allowed for a shorter polygon.
void Optimizer::tighten_polygon(FitState& state) {
    constexpr int steps = 4;
    solver_.stiffen();
    for (int i = 0; i < steps && solver_.step(state) > 0; ++i) lawson_reweight(state);
}

bool Optimizer::is_tidy(const Spline& spline, std::span<const Bezier> segments, double turning) const {
    // People edit these polygons. Even a plain arc's grows longer with the degree.
    const double longest_polygon = std::clamp(0.75 * goal_.degree - 1.75, 1.75, 2.75) * target_.length;
    if (loop_length(spline) > longest_polygon) return false;
    if (turning > target_.turning * 1.02 + goal_.angle_tolerance) return false;
    if (!goal_.keep_extrema) return true;
    const Box allowed = inflated(target_.box, goal_.no_length);
    return std::ranges::all_of(segments, [&](const Bezier& segment) { return contains(allowed, bounds(segment)); });
}

double Optimizer::added_turning(std::span<const Bezier> segments, double turning) const {
    if (target_.periodic) return turning - target_.turning;
    // The turn at a joint grows by no more than the directions there have changed. An arc is less than twice its chord.
    return turning - target_.turning +
           2 * distance(target_.leaving, start_direction(segments.front(), goal_.no_length)) +
           2 * distance(target_.arriving, end_direction(segments.back(), goal_.no_length));
}

std::optional<PieceFit> Optimizer::converge(FitState& state, int steps_left) {
    constexpr int most_rounds = 6;
    const double tolerance = goal_.tolerance;
    const double slack = (goal_.fast ? 1 : 0.03) * tolerance;
    for (int round = 0; round < most_rounds; ++round) {
        // Samples miss the very tops of the peaks, until a proof has pointed those out.
        descend(state, (round == 0 ? 0.97 : 0.985) * tolerance, steps_left);
        if (state.error > tolerance) break;
        Spline spline = to_spline(state.spline);
        const std::vector<Bezier> segments = to_beziers(spline);
        const double turning = total_turning(segments, target_.periodic, goal_);
        if (!is_tidy(spline, segments, turning)) {
            // More knots would only follow a loop more closely.
            if (goal_.fast || round + 1 == most_rounds) {
                state.error = FitState::infinite_error;
                break;
            }
            tighten_polygon(state);
            continue;
        }
        const auto [error_bound, violations] =
            prove(target_, segments, state.spline.breaks, pairings_of(state, target_), tolerance, slack);
        if (error_bound <= tolerance) return PieceFit{std::move(spline), error_bound, added_turning(segments, turning)};
        add_peaks(state, target_, violations);
        solver_.measure(state);
        const bool missed_a_detail = error_bound > 1.2 * tolerance;
        if (missed_a_detail && pinned_.size() < target_.kinks.size() + 4 * state.spline.breaks.size()) {
            pinned_.insert(pinned_.end(), violations.begin(), violations.end());
            std::ranges::sort(pinned_);
        }
    }
    return std::nullopt;
}

std::optional<PieceFit> Optimizer::optimize(FitState& state) {
    if (!state.is_viable()) return std::nullopt;
    if (goal_.fast) return converge(state, 0);
    solver_.begin(state.spline);
    return converge(state, goal_.degree > 3 ? 150 : 30);
}

PieceFit Optimizer::regularize(FitState& state, PieceFit fit) {
    constexpr int most_pulls = 8;
    constexpr double short_enough = 1.3;  // Times the length of the curve.
    solver_.begin(state.spline);
    for (int pull = 0; pull < most_pulls && loop_length(fit.spline) > short_enough * target_.length; ++pull) {
        tighten_polygon(state);
        std::optional<PieceFit> tauter = converge(state, 5 * goal_.degree);
        if (!tauter) break;
        if (loop_length(tauter->spline) < loop_length(fit.spline)) fit = std::move(*tauter);
    }
    return fit;
}

}  // namespace glyphspline::fitting
