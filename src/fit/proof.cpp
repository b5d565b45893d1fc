// Two points travel the source and the fit from end to end, together. The farthest that they are ever apart bounds
// the Fréchet distance, and so the Hausdorff distance both ways. Between pairings they move linearly in each curve's
// parameter, so their difference is piecewise polynomial and lies in the hull of its Bernstein coefficients.
// Where that hull is too wide, another pairing is made at a foot point. Masters travel with the same pairings, so
// the coefficients at any location are the weighted sums of theirs.

#include "fit/proof.hpp"

namespace glyphspline::fitting {
namespace {

// What the proof asks of a source and one segment of its fit: first for a lone curve, then for masters.

double point_gap(const Target& source, double t, const PowerCurve& fit, double local) {
    return distance(source.at(t).position, fit.at(local).position);
}

double hull_gap(const Target& source, std::size_t index, Interval part, const PowerCurve& fit, Interval fit_part) {
    return largest_gap(source.segments[index], part, fit, fit_part);
}

/// Newton's step towards the foot point, in the segment's own parameter.
double step_to_foot(const Target& source, double t, const PowerCurve& fit, double local) {
    const auto [position, velocity] = fit.at(local);
    const double speed_squared = dot(velocity, velocity);
    return speed_squared > 0 ? dot(source.at(t).position - position, velocity) / speed_squared : 0;
}

using MasterSegments = std::vector<PowerCurve>;

double point_gap(const VariableCurve& source, double t, const MasterSegments& fit, double local) {
    std::vector<Point> gaps(fit.size());
    for (std::size_t i = 0; i < fit.size(); ++i) gaps[i] = source.masters[i].at(t).position - fit[i].at(local).position;
    return source.space.longest(gaps);
}

double hull_gap(const VariableCurve& source, std::size_t index, Interval part, const MasterSegments& fit,
                Interval fit_part) {
    std::vector<GapPolygon> polygons(fit.size());
    for (std::size_t i = 0; i < fit.size(); ++i)
        polygons[i] = gap_polygon(source.masters[i].segments[index], part, fit[i], fit_part);
    double largest = 0;
    std::vector<Point> gaps(fit.size());
    for (int k = 0; k <= polygons.front().degree; ++k) {
        for (std::size_t i = 0; i < fit.size(); ++i) gaps[i] = polygons[i].points[k];
        largest = std::max(largest, source.space.longest(gaps));
    }
    return largest;
}

double step_to_foot(const VariableCurve& source, double t, const MasterSegments& fit, double local) {
    double along = 0;
    double speed_squared = 0;
    for (std::size_t i = 0; i < fit.size(); ++i) {
        const auto [position, velocity] = fit[i].at(local);
        along += dot(source.masters[i].at(t).position - position, velocity);
        speed_squared += dot(velocity, velocity);
    }
    return speed_squared > 0 ? along / speed_squared : 0;
}

template <class Source, class FitSegment>
class Prover {
public:
    Prover(const Source& target, std::vector<FitSegment> fit, std::span<const double> breaks, double tolerance,
           double slack)
        : target_(target),
          fit_(std::move(fit)),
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
        const FitSegment& curve;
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
        return point_gap(target_, pairing.t, segment.curve, segment.local(pairing.u));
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
            largest = std::max(largest, hull_gap(target_, std::size_t(joint), {from.t - joint, stop.t - joint},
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
        for (int step = 0; step < 2; ++step) {
            const Segment segment = segment_at(u);
            u += step_to_foot(target_, t, segment.curve, segment.local(u)) * segment.interval.length();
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

    const Source& target_;
    std::vector<FitSegment> fit_;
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
    return Prover(target, std::vector<PowerCurve>(fit.begin(), fit.end()), breaks, tolerance, slack).run(pairings);
}

ProvedBound prove(const VariableCurve& source, std::span<const Spline> fits, std::span<const double> breaks,
                  std::span<const Pairing> pairings, double tolerance, double slack) {
    std::vector<MasterSegments> segments(breaks.size() - 1);
    for (const Spline& fit : fits) {
        for (std::size_t i = 0; const Bezier& segment : to_beziers(fit)) segments[i++].emplace_back(segment);
    }
    return Prover(source, std::move(segments), breaks, tolerance, slack).run(pairings);
}

}  // namespace glyphspline::fitting
