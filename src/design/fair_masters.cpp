// A joint fit that uses part of the tolerance gives the knots. The control points of all masters then move together to
// lower the sum of their fairing energies, with one foot for each sample, so that the proof holds between the masters.

#include "design/fair_masters.hpp"

#include <algorithm>
#include <tuple>

#include "design/fair_curve.hpp"
#include "design/fairing_terms.hpp"
#include "fit/search/knot_search.hpp"
#include "fit/search/optimizer.hpp"
#include "fit/search/sampling.hpp"
#include "fit/source/congruence.hpp"
#include "fit/source_form.hpp"
#include "glyphspline/fair.hpp"

namespace glyphspline::design {
namespace {

using fitting::SharedFit;

/// The masters' fairing energies, for as long as no sample passes the limit at any location.
class MasterEnergy final : public fitting::Term {
public:
    MasterEnergy(const fitting::FitState& state, double limit) : limit_(limit) {
        for (int i = 0; i < std::ssize(state.curves); ++i) energies_.emplace_back(state.curves[i], i);
    }

    double evaluate(const fitting::FitState& state, fitting::Model* model) const override {
        if (state.error > limit_) return INFINITY;
        double cost = 0;
        for (const FairingEnergy& energy : energies_) cost += energy.evaluate(state, model);
        return cost;
    }

    /// Weighs each so that it is now under the squared limit times `strength`.
    void set_strength(const fitting::FitState& state, double strength) {
        const double unit = limit_ * limit_;
        for (FairingEnergy& energy : energies_) {
            energy.weight = 1;
            energy.weight = strength * unit / (unit + energy.evaluate(state, nullptr));
        }
    }

private:
    double limit_;
    std::vector<FairingEnergy> energies_;
};

class MasterFairing {
public:
    MasterFairing(const fitting::MasterTargets& masters, const fitting::Goal& goal)
        : masters_(masters), goal_(goal), solver_(problem()) {
        for (const fitting::Target& target : masters.targets) box_.sides.push_back(target.box_sides);
        box_.weight = 10 * goal.tolerance / goal.box_tolerance;  // As for one curve.
    }

    /// The fit itself, if nothing fairer can be proved.
    SharedFit run(SharedFit fit) {
        constexpr double for_samples = 0.95;
        constexpr int steps_per_stage = 8;
        fitting::FitState state = with_samples(fit);
        if (state.error > for_samples * goal_.tolerance) return fit;
        MasterEnergy energy(state, for_samples * goal_.tolerance);
        const fitting::SharedDistance distances;
        for (const double strength : {0.1, 0.4, 1.6, 6.4}) {
            energy.set_strength(state, strength);
            solver_.minimize(state, {&distances, &energy, &box_}, steps_per_stage, 1e-2);
            if (std::optional<SharedFit> fairer = proved(state)) fit = std::move(*fairer);
        }
        return fit;
    }

private:
    [[nodiscard]] fitting::Problem problem() const {
        fitting::Problem problem = fitting::problem_for(masters_.targets, goal_, masters_.ties, false);
        problem.symmetries.clear();  // Which knot lies on a loop's axis is not known here.
        return problem;
    }

    [[nodiscard]] fitting::FitState with_samples(const SharedFit& fit) const {
        constexpr int per_segment = 12;
        constexpr int searches_for_feet = 4;  // The fit may have slid a few spans from the first guess.
        fitting::FitState state;
        for (std::size_t i = 0; i < fit.size(); ++i) {
            const fitting::Target& target = masters_.targets[i];
            std::vector<fitting::Pairing> guesses;
            for (const fitting::Sample& sample : target.samples) guesses.push_back({sample.t, sample.u});
            fitting::CurveState& curve =
                state.curves.emplace_back(fitting::CurveState{fitting::to_mutable(fit[i].spline)});
            resample(curve, target, guesses, target.kinks, per_segment);
        }
        for (int i = 0; i < searches_for_feet; ++i) solver_.measure(state);
        return state;
    }

    [[nodiscard]] std::optional<SharedFit> proved(fitting::FitState state) const {
        SharedFit fit;
        for (std::size_t i = 0; i < state.curves.size(); ++i) {
            std::vector<Point>& points = state.curves[i].spline.points;
            const fitting::Piece& piece = masters_.piece.masters[i];
            if (are_mirrored(points, piece, goal_.tolerance / 4)) make_mirrored(points, piece);
            fit.push_back({to_spline(state.curves[i].spline)});
            if (!keeps_sides(to_beziers(fit.back().spline), box_.sides[i], goal_)) return std::nullopt;
        }
        const double bound = prove_masters(state, masters_.targets, goal_, 0.03 * goal_.tolerance).error_bound;
        for (fitting::PieceFit& master : fit) master.error_bound = bound;
        return bound <= goal_.tolerance ? std::optional(std::move(fit)) : std::nullopt;
    }

    const fitting::MasterTargets& masters_;
    const fitting::Goal& goal_;
    fitting::Solver solver_;
    fitting::BoxPenalty box_;
};

Fairness fairness_of_masters(const SharedFit& fit, double em) {
    Fairness sum;
    for (const fitting::PieceFit& master : fit)
        sum += fairness({.contours = {{{master.spline}, master.spline.is_periodic()}}}, em);
    return sum;
}

std::size_t inflections_of(const fitting::VariablePiece& piece, double em) {
    std::size_t count = 0;
    for (const fitting::Piece& master : piece.masters) {
        Contour curves{.closed = master.periodic};
        for (const Bezier& segment : master.segments) curves.splines.push_back(to_spline(segment));
        count += fairness({.contours = {std::move(curves)}}, em).inflections;
    }
    return count;
}

}  // namespace

std::optional<SharedFit> fair_masters(const fitting::MasterTargets& masters, const fitting::Goal& goal, double em) {
    const auto rank = [&](const SharedFit& fit) {
        const Fairness found = fairness_of_masters(fit, em);
        return std::tuple(found.breaks_between_curves > 0, found.inflections, found.curvature_variation);
    };
    std::optional<SharedFit> best;
    const auto consider = [&](SharedFit fit) {
        if (!best || rank(fit) < rank(*best)) best = std::move(fit);
    };
    const auto fair_from = [&](double share_of_fit) {
        fitting::Goal closer = goal;
        closer.tolerance *= share_of_fit;
        const int most_segments = ample_segments(std::span(masters.targets).first(1), closer);
        if (auto fit = search_knots(masters.targets, closer, most_segments, masters.ties))
            consider(MasterFairing(masters, goal).run(std::move(*fit)));
    };
    // Few knots cannot hold a wobble, and many give more freedom: neither is always smoother.
    for (const double share : {0.8, 0.5}) fair_from(share);
    if (!best) return std::nullopt;
    const auto own = source_form(masters.piece, goal);
    if (own && own->size() == 1 && std::ranges::none_of(masters.piece.masters, has_kinks)) consider(own->front());
    const std::size_t own_inflections = inflections_of(masters.piece, em);
    for (const double share : {0.3, 0.15}) {
        if (fairness_of_masters(*best, em).inflections > own_inflections) fair_from(share);
    }
    return best;
}

}  // namespace glyphspline::design
