#include "fit/optimizer.hpp"

#include "fit/turning.hpp"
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

int Optimizer::samples_per_segment(const Draft& draft) const {
    // The error swings once for each unknown: three for a segment, and the ends' share. Each swing gets a few samples.
    const int for_the_ends = draft.periodic ? 0 : (goal_.fast ? 1 : 2) * (draft.degree - 1) / draft.segment_count();
    return (goal_.fast ? 4 : 9) + 4 * (draft.multiplicity - 1) + for_the_ends;
}

void Optimizer::start(Attempt& attempt, std::vector<double> breaks) {
    attempt.draft = {goal_.degree, goal_.multiplicity, track_.periodic, std::move(breaks),
                     std::move(attempt.draft.points)};
    attempt.error = Attempt::hopeless;
    std::vector<Pairing> surveyed;
    surveyed.reserve(track_.stations.size());
    for (const Station& station : track_.stations) surveyed.push_back({station.place, station.parameter});
    resample(attempt, track_, surveyed, pinned_, samples_per_segment(attempt.draft));
    if (least_squares_.fit_points(attempt)) least_squares_.measure(attempt);
}

void Optimizer::change_breaks(Attempt& attempt, std::vector<double> breaks) {
    attempt.draft.breaks = std::move(breaks);
    attempt.error = Attempt::hopeless;
    if (!least_squares_.fit_points(attempt)) return;
    resample(attempt, track_, pairings_of(attempt, track_), pinned_, samples_per_segment(attempt.draft));
    least_squares_.measure(attempt);
}

/// Least squares first, then Lawson's reweighting once the target is in sight. Most attempts are bound to fail, so the
/// speed of the fitter lies in giving up early.
void Optimizer::descend(Attempt& attempt, double target, int& steps_left) {
    // An error that swings evenly like a sine has half the mean square of its peaks.
    constexpr double level_mean_square = 0.6;
    constexpr double stalled = 0.05;
    const int steps_foreseen = 3 * goal_.degree;
    const double out_of_reach = 2 * near_miss(goal_.degree);
    const int patience = std::max(2, 3 * goal_.degree - 8);
    bool levelling = false;
    int doubts = 0;
    while (attempt.error > target && steps_left-- > 0) {
        const double gain = least_squares_.step(attempt);
        const double ratio = mean_square(attempt.samples, attempt.feet) / (target * target);
        const double outlook = ratio * std::pow(1 - gain, steps_foreseen);
        doubts = outlook > (levelling ? 1 : level_mean_square) ? doubts + 1 : 0;
        if (doubts == patience || outlook > out_of_reach || (gain == 0 && (levelling || doubts > 0))) return;
        levelling = levelling || ratio < level_mean_square || gain < stalled;
        if (levelling && attempt.error > target) reweight(attempt);
    }
}

/// Trades some of the error that is allowed for a calmer polygon.
void Optimizer::pull_taut(Attempt& attempt) {
    constexpr int steps = 4;
    least_squares_.stiffen();
    for (int i = 0; i < steps && least_squares_.step(attempt) > 0; ++i) reweight(attempt);
}

bool Optimizer::is_tidy(const Spline& spline, std::span<const Bezier> segments, double turning) const {
    // People edit these polygons. Even a plain arc's grows longer with the degree.
    const double longest_polygon = std::clamp(0.75 * goal_.degree - 1.75, 1.75, 2.75) * track_.length;
    if (loop_length(spline) > longest_polygon) return false;
    if (turning > track_.turning * 1.02 + goal_.leeway) return false;
    if (!goal_.keep_extrema) return true;
    const Box allowed = inflated(track_.box, goal_.no_length);
    return std::ranges::all_of(segments, [&](const Bezier& segment) { return contains(allowed, bounds(segment)); });
}

double Optimizer::swing(std::span<const Bezier> segments, double turning) const {
    if (track_.periodic) return turning - track_.turning;
    // The turn at a joint grows by no more than the directions there have changed. An arc is less than twice its chord.
    return turning - track_.turning + 2 * distance(track_.leaving, start_direction(segments.front(), goal_.no_length)) +
           2 * distance(track_.arriving, end_direction(segments.back(), goal_.no_length));
}

std::optional<PieceFit> Optimizer::converge(Attempt& attempt, int steps_left) {
    constexpr int most_rounds = 6;
    const double tolerance = goal_.tolerance;
    const double slack = (goal_.fast ? 1 : 0.03) * tolerance;
    for (int round = 0; round < most_rounds; ++round) {
        // Samples miss the very tops of the peaks, until a proof has pointed those out.
        descend(attempt, (round == 0 ? 0.97 : 0.985) * tolerance, steps_left);
        if (attempt.error > tolerance) break;
        Spline spline = to_spline(attempt.draft);
        const std::vector<Bezier> segments = to_beziers(spline);
        const double turning = total_turning(segments, track_.periodic, goal_);
        if (!is_tidy(spline, segments, turning)) {
            // More knots would only follow a loop more closely.
            if (goal_.fast || round + 1 == most_rounds) {
                attempt.error = Attempt::hopeless;
                break;
            }
            pull_taut(attempt);
            continue;
        }
        const auto [error_bound, violations] =
            prove(track_, segments, attempt.draft.breaks, pairings_of(attempt, track_), tolerance, slack);
        if (error_bound <= tolerance) return PieceFit{std::move(spline), error_bound, swing(segments, turning)};
        add_peaks(attempt, track_, violations);
        least_squares_.measure(attempt);
        const bool missed_a_detail = error_bound > 1.2 * tolerance;
        if (missed_a_detail && pinned_.size() < track_.kinks.size() + 4 * attempt.draft.breaks.size()) {
            pinned_.insert(pinned_.end(), violations.begin(), violations.end());
            std::ranges::sort(pinned_);
        }
    }
    return std::nullopt;
}

std::optional<PieceFit> Optimizer::settle(Attempt& attempt) {
    if (!attempt.is_viable()) return std::nullopt;
    if (goal_.fast) return converge(attempt, 0);
    least_squares_.begin(attempt.draft);
    return converge(attempt, goal_.degree > 3 ? 150 : 30);
}

PieceFit Optimizer::calm(Attempt& attempt, PieceFit fit) {
    constexpr int most_pulls = 8;
    constexpr double calm_enough = 1.3;  // Times the length of the curve.
    least_squares_.begin(attempt.draft);
    for (int pull = 0; pull < most_pulls && loop_length(fit.spline) > calm_enough * track_.length; ++pull) {
        pull_taut(attempt);
        std::optional<PieceFit> tauter = converge(attempt, 5 * goal_.degree);
        if (!tauter) break;
        if (loop_length(tauter->spline) < loop_length(fit.spline)) fit = std::move(*tauter);
    }
    return fit;
}

}  // namespace glyphspline::fitting
