// Two points travel the source and the fit from end to end, together. The farthest that they are ever apart bounds
// the Fréchet distance, and so the Hausdorff distance both ways. Between pairings they move linearly in each curve's
// parameter, so their difference is piecewise polynomial and lies in the hull of its Bernstein coefficients.
// Where that hull is too wide, another pairing is made at a foot point.

#include "fit/proof.hpp"

namespace glyphspline::fitting {
namespace {

class Prover {
public:
    Prover(const Track& track, std::span<const Bezier> fit, std::span<const double> breaks, double tolerance,
           double slack)
        : track_(track),
          fit_(fit.begin(), fit.end()),
          breaks_(breaks),
          tolerance_(tolerance - track.rounding_allowance),
          slack_(slack) {}

    Verdict run(std::span<const Pairing> pairings) {
        // With so much slack that any bound within the tolerance will do, the truth need not be approached.
        if (slack_ < tolerance_) {
            for (const Pairing pairing : pairings) reached_ = std::max(reached_, gap_at(pairing));
        }
        Verdict verdict;
        double worst_in_a_row = 0;
        for (std::size_t i = 0; i + 1 < pairings.size(); ++i) {
            const Pairing from = pairings[i];
            const Pairing to = pairings[i + 1];
            peak_ = {.place = (from.place + to.place) / 2};
            const double gap = tighten(from, to, gap_between(from, to), deepest);
            verdict.error_bound = std::max(verdict.error_bound, gap);
            if (gap <= tolerance_) {
                worst_in_a_row = 0;
            } else if (gap > worst_in_a_row) {
                if (worst_in_a_row > 0) verdict.violations.pop_back();
                verdict.violations.push_back(peak_.place);
                worst_in_a_row = gap;
            }
        }
        verdict.error_bound += track_.rounding_allowance;
        return verdict;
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
        while (u >= breaks_[index_ + 1] + period_ && (track_.periodic || index_ + 1 < count)) {
            if (++index_ == count) index_ = 0, ++period_;
        }
        while (u < breaks_[index_] + period_ && (track_.periodic || index_ > 0)) {
            if (--index_ < 0) index_ = count - 1, --period_;
        }
        return {fit_[index_], {breaks_[index_] + period_, breaks_[index_ + 1] + period_}};
    }

    double gap_at(Pairing pairing) {
        const Segment segment = segment_at(pairing.parameter);
        return distance(track_.at(pairing.place).position, segment.curve.at(segment.local(pairing.parameter)).position);
    }

    /// Walks from one pairing to the next, stopping at every joint of either curve.
    double gap_between(Pairing from, Pairing to) {
        double largest = 0;
        do {
            const double joint = std::min(std::floor(from.place), track_.last_place() - 1);
            const Segment segment = segment_at(from.parameter);
            Pairing stop = to;
            if (stop.place > joint + 1) {
                const double share = (joint + 1 - from.place) / (stop.place - from.place);
                stop = {joint + 1, std::lerp(from.parameter, stop.parameter, share)};
            }
            if (stop.parameter > segment.interval.end) {
                const double share = (segment.interval.end - from.parameter) / (stop.parameter - from.parameter);
                stop = {std::lerp(from.place, stop.place, share), segment.interval.end};
            }
            largest = std::max(
                largest, largest_gap(track_.segments[std::size_t(joint)], {from.place - joint, stop.place - joint},
                                     segment.curve, {segment.local(from.parameter), segment.local(stop.parameter)}));
            from = stop;
        } while (from.place < to.place || from.parameter < to.parameter);
        return largest;
    }

    /// A pairing halfway along the source, or at a joint near there, since the source's pace changes at joints.
    Pairing pairing_between(Pairing from, Pairing to) {
        double place = (from.place + to.place) / 2;
        if (const double joint = std::round(place); from.place < joint && joint < to.place) place = joint;
        const double share = to.place > from.place ? (place - from.place) / (to.place - from.place) : 0.5;
        double u = std::lerp(from.parameter, to.parameter, share);
        const Point target = track_.at(place).position;
        for (int step = 0; step < 2; ++step) {
            const Segment segment = segment_at(u);
            const auto [position, velocity] = segment.curve.at(segment.local(u));
            const double speed_squared = dot(velocity, velocity);
            if (speed_squared > 0) u += dot(target - position, velocity) / speed_squared * segment.interval.length();
            u = std::clamp(u, from.parameter, to.parameter);
        }
        return {place, u};
    }

    double tighten(Pairing from, Pairing to, double gap, int depth) {
        const bool undecided = gap > tolerance_ && reached_ <= tolerance_;
        if (depth == 0 || (gap <= reached_ + slack_ && !undecided && (gap <= tolerance_ || peak_.gap > 0))) return gap;
        const Pairing middle = pairing_between(from, to);
        const double middle_gap = gap_at(middle);
        reached_ = std::max(reached_, middle_gap);
        if (middle_gap > peak_.gap) peak_ = {middle.place, middle_gap};
        if (middle_gap > 2 * tolerance_) return gap;
        const double before = tighten(from, middle, gap_between(from, middle), depth - 1);
        return std::min(gap, std::max(before, tighten(middle, to, gap_between(middle, to), depth - 1)));
    }

    struct Peak {
        double place = 0;
        double gap = 0;
    };

    const Track& track_;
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

Verdict prove(const Track& track, std::span<const Bezier> fit, std::span<const double> breaks,
              std::span<const Pairing> pairings, double tolerance, double slack) {
    return Prover(track, fit, breaks, tolerance, slack).run(pairings);
}

}  // namespace glyphspline::fitting
