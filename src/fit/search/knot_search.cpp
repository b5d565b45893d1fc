// Knot insertion, then knot removal. The search starts from the targets' estimate, adds knots where the error is until
// the fit holds, then takes knots away again for as long as the rest can make up for them. Coming from both sides
// escapes most of the local minima for which free knots are known (Jupp, "Approximation to data by splines with free
// knots", 1978).

#include "fit/search/knot_search.hpp"

#include "fit/search/optimizer.hpp"
#include "fit/source/interpolate.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline::fitting {
namespace {

std::vector<double> estimated_breaks(const Target& target, int segments) {
    std::vector<double> breaks(segments + 1);
    const double total = target.spans();
    for (int i = 1; i < segments; ++i) {
        const double guess = interpolate(target.samples, &Sample::spans, total * i / segments, &Sample::u);
        breaks[i] = std::lerp(guess, double(i) / segments, 0.05);  // So that no two coincide.
    }
    breaks.back() = 1;
    return breaks;
}

struct SegmentError {
    double largest = 0;
    double energy = 0;  ///< Its part of the mean square.
    double moment = 0;  ///< Of the energy, about the parameter 0.
};

std::vector<SegmentError> segment_errors(const FitState& state) {
    std::vector<SegmentError> errors(state.segment_count());
    for (const CurveState& curve : state.curves) {
        for (int i = 0; i < curve.samples.count; ++i) {
            const double u = curve.spline.wrapped(curve.feet.u[i]);
            SegmentError& entry = errors[curve.spline.segment_at(u)];
            const double error = curve.feet.error[i];
            const double energy = curve.samples.weight[i] * error * error;
            entry.largest = std::max(entry.largest, error);
            entry.energy += energy;
            entry.moment += energy * u;
        }
    }
    return errors;
}

/// From one to `most` new breaks, in a multiple of `stride`, each near the centre of a bad segment's error.
std::vector<double> with_more_breaks(const FitState& state, const Goal& goal, int most, int stride) {
    std::vector<SegmentError> errors = segment_errors(state);
    // The error falls as the fourth power of a span's length. Levelling it will gain a third, unless the fit is to be
    // fast, and then it is better to add a knot too many than to come round again.
    const double within_reach = (goal.fast ? 0.6 : 1.5) * goal.tolerance;
    double wanted = goal.fast ? 1 : 0.5;
    for (const SegmentError& error : errors) {
        wanted += std::clamp(std::sqrt(std::sqrt(error.largest / within_reach)) - 1, 0.0, 1.0);
    }
    std::vector<double> breaks = state.breaks();
    breaks.reserve(2 * breaks.size());
    std::vector<double> claims(errors.size() + 2, -std::numeric_limits<double>::infinity());
    std::ranges::transform(errors, claims.begin() + 1, &SegmentError::energy);
    for (int left = std::clamp(int(wanted) / stride * stride, stride, std::min(most, int(errors.size()))); left > 0;
         --left) {
        const auto claim = std::ranges::max_element(claims);
        const std::size_t worst = claim - claims.begin() - 1;
        const double middle = (breaks[worst] + breaks[worst + 1]) / 2;
        const double centre = errors[worst].energy > 0 ? errors[worst].moment / errors[worst].energy : middle;
        breaks.push_back(std::lerp(middle, centre, 0.7));
        // A new knot relieves the neighbours too.
        claim[0] = -std::numeric_limits<double>::infinity();
        claim[-1] /= 3;
        claim[1] /= 3;
    }
    std::ranges::sort(breaks);
    return breaks;
}

/// The neighbours move a third of the way into the gap.
std::vector<double> without_break(std::vector<double> breaks, std::size_t index) {
    if (index > 1) breaks[index - 1] = std::lerp(breaks[index - 1], breaks[index], 1.0 / 3);
    if (index + 2 < breaks.size()) breaks[index + 1] = std::lerp(breaks[index + 1], breaks[index], 1.0 / 3);
    breaks.erase(breaks.begin() + std::ptrdiff_t(index));
    return breaks;
}

/// Only their memory outlives a search: most pieces are so small that allocating would take a fifth of the time.
struct SearchStates {
    FitState current;
    FitState trial;
    std::array<FitState, 2> candidates;
};

SearchStates& states_of_this_thread() {
    thread_local SearchStates states;
    return states;
}

class KnotSearch {
public:
    KnotSearch(std::span<const Target> targets, const Goal& goal, const LinearConstraints& constraints,
               bool halves_first_span = false)
        : target_(targets.front()), goal_(goal), optimizer_(targets, goal, constraints, halves_first_span) {}

    std::optional<SharedFit> run(int most) {
        most -= most % stride_;
        if (most < fewest()) return std::nullopt;
        std::optional<SharedFit> best = grow(most);
        while (best && !goal_.fast && may_shrink()) {
            std::optional<SharedFit> smaller = shrink();
            if (!smaller) break;
            best = std::move(smaller);
        }
        const std::optional<SharedFit>& refined = optimizer_.refined();
        if (refined && (!best || cost(refined->front().spline) < cost(best->front().spline))) return refined;
        // Up to cubics, polygons keep near their curves of their own accord.
        if (best && !goal_.fast && goal_.degree > 3) return optimizer_.regularize(state_, std::move(*best));
        return best;
    }

private:
    static constexpr int many_doubts = 4;

    [[nodiscard]] int rounded_up(int segments) const { return (segments + stride_ - 1) / stride_ * stride_; }

    [[nodiscard]] int fewest() const {
        return target_.periodic ? rounded_up(goal_.degree / goal_.multiplicity + 1) : 1;
    }

    [[nodiscard]] int first_guess(int most) const {
        // A fast fit leaves its knots where they are, so it needs more. An open spline's ends bring freedom of their
        // own.
        const double spans = target_.spans() * (goal_.fast ? 2 : goal_.editable ? 0.9 : 1) / goal_.multiplicity;
        const double from_the_ends = target_.periodic ? 0 : 0.8 * (goal_.degree - 2) + (goal_.fast ? 1 : 0);
        const double segments = std::clamp(spans - from_the_ends, double(fewest()), double(most));
        return stride_ * int(std::round(segments / stride_));
    }

    std::optional<SharedFit> grow(int most) {
        optimizer_.start(state_, estimated_breaks(target_, first_guess(most)));
        for (bool estimated = true;;) {
            if (auto fit = optimizer_.optimize(state_)) return fit;
            if (auto fit = estimated ? std::nullopt : start_afresh()) return fit;
            // Feet that have slid round a tight bend stay there, however many knots are added.
            const bool is_stuck = !estimated && state_.error > std::max(2 * goal_.tolerance, 0.8 * failed_by_);
            doubts_ += is_stuck ? many_doubts : 1;
            failed_by_ = state_.error;
            failed_ = state_.segment_count();
            if (const auto& refined = optimizer_.refined())
                most = std::min(most, int(segment_count(refined->front().spline)));
            most -= most % stride_;
            if (failed_ >= most) return std::nullopt;
            estimated = is_stuck || !state_.is_viable();
            if (estimated) {
                const int more = std::min(rounded_up(1 + failed_ / (goal_.fast ? 3 : 8)), most - failed_);
                optimizer_.start(state_, estimated_breaks(target_, failed_ + more));
            } else {
                optimizer_.change_breaks(state_, with_more_breaks(state_, goal_, most - failed_, stride_));
            }
        }
    }

    /// After a near miss, the same number of knots may do from another start.
    std::optional<SharedFit> start_afresh() {
        if (goal_.fast || state_.error > near_miss_) return std::nullopt;
        FitState& fresh = states_.trial;
        optimizer_.start(fresh, estimated_breaks(target_, state_.segment_count()));
        std::optional<SharedFit> fit = optimizer_.optimize(fresh);
        if (fit || fresh.error < state_.error) std::swap(state_, fresh);
        return fit;
    }

    /// A failure is final, unless it was near and there was a knot to misplace, or the search has been struggling.
    [[nodiscard]] bool may_shrink() const {
        const int fewer = state_.segment_count() - stride_;
        return fewer >= fewest() &&
               (fewer > failed_ || doubts_ >= many_doubts || (fewer > 1 && failed_by_ < near_miss_));
    }

    /// Tries to do without each of the two knots that are missed least.
    std::optional<SharedFit> shrink() {
        auto& [current, trial, candidates] = states_;
        for (FitState& candidate : candidates) candidate.error = FitState::infinite_error;
        // Past the middle, a symmetric spline's knots are the images of those before.
        const int segments = state_.segment_count();
        const int last = target_.mirrors.empty() && stride_ == 1 ? segments - 1 : (segments + 1 - stride_) / 2;
        for (int i = 1; i <= last; ++i) {
            trial = state_;
            std::vector<double> breaks = state_.breaks();
            if (stride_ == 2) breaks = without_break(std::move(breaks), i + segments / 2);
            optimizer_.change_breaks(trial, without_break(std::move(breaks), i));
            for (FitState& candidate : candidates) {
                if (trial.error < candidate.error) std::swap(trial, candidate);
            }
        }
        double beyond_repair = 12 * near_miss_;
        for (FitState& candidate : candidates) {
            if (candidate.error > beyond_repair) break;
            beyond_repair /= 4;  // The runner-up must promise more.
            if (auto fit = optimizer_.optimize(candidate)) {
                std::swap(state_, candidate);
                return fit;
            }
        }
        return std::nullopt;
    }

    const Target& target_;  ///< Any of them: they share their parameter and their estimate.
    const Goal& goal_;
    /// The terms that keep polygons editable leave fewer local minima, so a failure proves more.
    double near_miss_ = near_miss(goal_.degree) * goal_.tolerance * (goal_.editable ? 0.25 : 1);
    int stride_ = target_.mirrors.size() == 2 || target_.centre ? 2 : 1;  ///< Knots may come in opposite pairs.
    Optimizer optimizer_;
    SearchStates& states_ = states_of_this_thread();
    FitState& state_ = states_.current;
    int failed_ = 0;  ///< The most segments that have been found too few.
    double failed_by_ = 0;
    int doubts_ = 0;  ///< Of whether the failures came from too few knots, or from bad starts.
};

}  // namespace

int ample_segments(std::span<const Target> targets, const Goal& goal) {
    // The estimate cannot see how much noise or how many kinks there are to follow.
    std::size_t kinks = 0;
    for (const Target& target : targets) kinks += target.kinks.size();
    return int(std::min(3 * targets.front().spans() + 8 + goal.degree * double(1 + kinks), 4 * most_spans_at_once));
}

std::optional<SharedFit> search_knots(std::span<const Target> targets, const Goal& goal, int most_segments,
                                      const LinearConstraints& constraints) {
    if (!targets.front().periodic || targets.front().mirrors.empty()) {
        return KnotSearch(targets, goal, constraints).run(most_segments);
    }
    // A loop's axis passes through a control point or halves a leg. The leg is the easier to edit, so it wins a tie.
    const bool halves_a_leg = goal.degree % 2 == 1;
    std::optional<SharedFit> best = KnotSearch(targets, goal, constraints, halves_a_leg).run(most_segments);
    if (best) most_segments = int(cost(best->front().spline)) - 1;
    std::optional<SharedFit> other = KnotSearch(targets, goal, constraints, !halves_a_leg).run(most_segments);
    return other ? other : best;
}

}  // namespace glyphspline::fitting
