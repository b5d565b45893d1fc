// Two points travel the source and the fit from end to end, together. The farthest that they are ever apart bounds
// the Fréchet distance, and so the Hausdorff distance both ways. Between pairings they move linearly in each curve's
// parameter, so their difference is piecewise polynomial and lies in the hull of its Bernstein coefficients.
// Where that hull is too wide, another pairing is made at a foot point.

#include "fit/proof.hpp"

namespace glyphspline::fitting {
namespace {

class Prover {
public:
    Prover(const Target& target, std::span<const Bezier> fit, std::span<const double> breaks, double tolerance,
           double slack)
        : target_(target),
          fit_(fit.begin(), fit.end()),
          breaks_(breaks),
          tolerance_(tolerance - target.rounding_allowance),
          slack_(slack) {}

    ProvedBound run(std::span<const Pairing> pairings) {
        // With so much slack that any bound within the tolerance will do, the truth need not be approached.
        if (slack_ < tolerance_) {
            for (const Pairing pairing : pairings) reached_ = std::max(reached_, gap_at(pairing));
        }
        ProvedBound bound;
        double worst_in_a_row = 0;
        for (std::size_t i = 0; i + 1 < pairings.size(); ++i) {
            const Pairing from = pairings[i];
            const Pairing to = pairings[i + 1];
            peak_ = {.t = (from.t + to.t) / 2};
            const double gap = tighten(from, to, gap_between(from, to), deepest);
            bound.error_bound = std::max(bound.error_bound, gap);
            if (gap <= tolerance_) {
                worst_in_a_row = 0;
            } else if (gap > worst_in_a_row) {
                if (worst_in_a_row > 0) bound.violations.pop_back();
                bound.violations.push_back(peak_.t);
                worst_in_a_row = gap;
            }
        }
        bound.error_bound += target_.rounding_allowance;
        return bound;
    }

private:
    /// A bound converges on the truth fourfold with each halving.
    static constexpr int deepest = 9;

    /// One segment of the fit, in any period.
    struct Segment {
        const PowerCurve& curve;
        Interval interval;

        [[nodiscard]] double local(double u) const { return (u - interval.start) / interval.length(); }
    };

    /// The segment that goes on from `u`. Calls move along the curve, so it starts from the last one found.
    Segment segment_at(double u) {
        const int count = int(fit_.size());
        while (u >= breaks_[index_ + 1] + period_ && (target_.periodic || index_ + 1 < count)) {
            if (++index_ == count) index_ = 0, ++period_;
        }
        while (u < breaks_[index_] + period_ && (target_.periodic || index_ > 0)) {
            if (--index_ < 0) index_ = count - 1, --period_;
        }
        return {fit_[index_], {breaks_[index_] + period_, breaks_[index_ + 1] + period_}};
    }

    double gap_at(Pairing pairing) {
        const Segment segment = segment_at(pairing.u);
        return distance(target_.at(pairing.t).position, segment.curve.at(segment.local(pairing.u)).position);
    }

    /// Walks from one pairing to the next, stopping at every joint of either curve.
    double gap_between(Pairing from, Pairing to) {
        double largest = 0;
        do {
            const double joint = std::min(std::floor(from.t), target_.last_t() - 1);
            const Segment segment = segment_at(from.u);
            Pairing stop = to;
            if (stop.t > joint + 1) {
                const double share = (joint + 1 - from.t) / (stop.t - from.t);
                stop = {joint + 1, std::lerp(from.u, stop.u, share)};
            }
            if (stop.u > segment.interval.end) {
                const double share = (segment.interval.end - from.u) / (stop.u - from.u);
                stop = {std::lerp(from.t, stop.t, share), segment.interval.end};
            }
            largest =
                std::max(largest, largest_gap(target_.segments[std::size_t(joint)], {from.t - joint, stop.t - joint},
                                              segment.curve, {segment.local(from.u), segment.local(stop.u)}));
            from = stop;
        } while (from.t < to.t || from.u < to.u);
        return largest;
    }

    /// A pairing halfway along the source, or at a joint near there, since the source's pace changes at joints.
    Pairing pairing_between(Pairing from, Pairing to) {
        double t = (from.t + to.t) / 2;
        if (const double joint = std::round(t); from.t < joint && joint < to.t) t = joint;
        const double share = to.t > from.t ? (t - from.t) / (to.t - from.t) : 0.5;
        double u = std::lerp(from.u, to.u, share);
        const Point point = target_.at(t).position;
        for (int step = 0; step < 2; ++step) {
            const Segment segment = segment_at(u);
            const auto [position, velocity] = segment.curve.at(segment.local(u));
            const double speed_squared = dot(velocity, velocity);
            if (speed_squared > 0) u += dot(point - position, velocity) / speed_squared * segment.interval.length();
            u = std::clamp(u, from.u, to.u);
        }
        return {t, u};
    }

    double tighten(Pairing from, Pairing to, double gap, int depth) {
        const bool undecided = gap > tolerance_ && reached_ <= tolerance_;
        if (depth == 0 || (gap <= reached_ + slack_ && !undecided && (gap <= tolerance_ || peak_.gap > 0))) return gap;
        const Pairing middle = pairing_between(from, to);
        const double middle_gap = gap_at(middle);
        reached_ = std::max(reached_, middle_gap);
        if (middle_gap > peak_.gap) peak_ = {middle.t, middle_gap};
        if (middle_gap > 2 * tolerance_) return gap;
        const double before = tighten(from, middle, gap_between(from, middle), depth - 1);
        return std::min(gap, std::max(before, tighten(middle, to, gap_between(middle, to), depth - 1)));
    }

    struct Peak {
        double t = 0;
        double gap = 0;
    };

    const Target& target_;
    std::vector<PowerCurve> fit_;
    std::span<const double> breaks_;
    double tolerance_;
    double slack_;

    double reached_ = 0;  ///< The widest gap seen at a foot point: about the least that the bound can be.
    Peak peak_;           ///< Of the stretch in hand.
    int index_ = 0;
    int period_ = 0;
};

}  // namespace

ProvedBound prove(const Target& target, std::span<const Bezier> fit, std::span<const double> breaks,
                  std::span<const Pairing> pairings, double tolerance, double slack) {
    return Prover(target, fit, breaks, tolerance, slack).run(pairings);
}

}  // namespace glyphspline::fitting
