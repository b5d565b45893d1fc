// The masters together are one curve in a space of twice as many dimensions. Least squares for the handles alternates
// with projecting the samples on that curve, so each sample has one foot for all masters. The difference from the
// source then interpolates as the outlines do, and its Bernstein coefficients bound it at every location.

#include "grid/masters/shared_curve.hpp"

#include <algorithm>

#include "spline/bernstein.hpp"

namespace glyphspline::grid {
namespace {

constexpr double shortest_leg = 1e-3;  // In font units. A shorter one has no direction.

double total_length(const SharedSegment& segment) {
    double length = shortest_leg;
    for (const Bezier& master : segment) length += polygon_length(master);
    return length;
}

/// Of two parts that are crossed together, in each master.
double gap_between(const SharedSegment& source, const SharedSegment& fit, const MasterRounding& rounding) {
    std::vector<WideBezier> gaps;
    for (std::size_t m = 0; m < source.size(); ++m)
        gaps.push_back(difference(lift(source[m]), source[m].degree(), lift(fit[m]), fit[m].degree()));
    std::vector<Point> errors(gaps.size());
    double bound = 0;
    for (int i = 0; i <= gaps[0].degree; ++i) {
        for (std::size_t m = 0; m < gaps.size(); ++m) errors[m] = project(gaps[m].points[i]);
        bound = std::max(bound, rounding.bound(errors));
    }
    return bound;
}

}  // namespace

SharedCurve::SharedCurve(std::span<const SharedSegment> source, Curves curves, int handles)
    : points(handles + 2, {{}, false}),
      source_(source),
      degree_(int(curves)),
      handles_(handles),
      spans_(curves == Curves::cubic ? 1 : handles) {
    points.front().on_curve = points.back().on_curve = true;
    for (std::size_t m = 0; m < source[0].size(); ++m) {
        const Bezier& first = source.front()[m];
        const Bezier& last = source.back()[m];
        leaving_.push_back(start_direction(first, shortest_leg));
        arriving_.push_back(-end_direction(last, shortest_leg));
        for (int i = 0; i <= handles + 1; ++i)
            points[i].at.push_back(lerp(first.start(), last.end(), i / (handles + 1.0)));
    }
    take_samples();
    set_feet();
}

void SharedCurve::take_samples() {
    const double wanted = degree_ == 3 ? 20 : 12 * spans_;
    double length = 0;
    for (const SharedSegment& segment : source_) length += total_length(segment);
    for (std::size_t i = 0; i < source_.size(); ++i) {
        const int steps = std::max(3, int(std::ceil(wanted * total_length(source_[i]) / length)));
        for (int step = 0; step < steps + (i + 1 == source_.size()); ++step) {
            Sample& sample = samples_.emplace_back(Sample{i, double(step) / steps});
            for (const Bezier& master : source_[i]) sample.positions.push_back(evaluate(master, sample.t));
        }
    }
}

/// A parabola's own parameter is its affine arc length. Some plain length is added, for where the source is straight.
void SharedCurve::set_feet() {
    constexpr double straight_turn = 0.3;  // In radians, over the whole source.
    for (std::size_t i = 1; i < samples_.size(); ++i) {
        const Sample& before = samples_[i - 1];
        Sample& sample = samples_[i];
        sample.u = source_.size() == 1 ? sample.t : before.u + 1e-9;
        for (std::size_t m = 0; source_.size() > 1 && m < leaving_.size(); ++m) {
            const double step = distance(before.positions[m], sample.positions[m]);
            const double chord = distance(points.front().at[m], points.back().at[m]) + 1;
            const double turn = angle_between(derivative(source_[before.segment][m], before.t),
                                              derivative(source_[sample.segment][m], sample.t));
            sample.u += std::cbrt(step * step * (std::abs(turn) + straight_turn * step / chord));
        }
    }
    const double total = samples_.back().u;
    for (Sample& sample : samples_) sample.u /= total;
}

SharedCurve::Basis SharedCurve::basis_at(double u) const {
    const int span = std::min(int(u * spans_), spans_ - 1);
    const double s = u * spans_ - span;
    const double r = 1 - s;
    if (degree_ == 3) {
        return {0,
                {r * r * r, 3 * r * r * s, 3 * r * s * s, s * s * s},
                {-3 * r * r, 3 * r * (r - 2 * s), 3 * s * (2 * r - s), 3 * s * s}};
    }
    // An implied joint gives half of its weight to each of the points beside it.
    const double first = span == 0 ? 1 : 0.5;
    const double last = span + 1 == spans_ ? 1 : 0.5;
    return {span,
            {first * r * r, 1 - first * r * r - last * s * s, last * s * s},
            {-2 * first * r * spans_, 2 * (first * r - last * s) * spans_, 2 * last * s * spans_}};
}

Point SharedCurve::constrained(int handle, std::size_t master, Point wanted) const {
    constexpr double parallel = 1e-3;
    const Point start = points.front().at[master];
    const Point end = points.back().at[master];
    const Point leaving = leaving_[master];
    const Point arriving = arriving_[master];
    if (handles_ == 1 && std::abs(cross(leaving, arriving)) > parallel)
        return start + cross(end - start, arriving) / cross(leaving, arriving) * leaving;
    if (handle == 1) return start + std::max(0.0, dot(wanted - start, leaving)) * leaving;
    if (handle == handles_) return end + std::max(0.0, dot(wanted - end, arriving)) * arriving;
    return wanted;
}

/// Gauss and Seidel's method on the normal equations, whose matrix all masters share.
void SharedCurve::move_handles(int sweeps) {
    const std::size_t size = points.size();
    const std::size_t masters = leaving_.size();
    std::vector<double> gram(size * size);
    std::vector<Point> moments(size * masters);
    for (const Sample& sample : samples_) {
        const auto [first, values, slopes] = basis_at(sample.u);
        for (int i = 0; i <= degree_; ++i) {
            const double share = sample.weight * values[i];
            for (int j = 0; j <= degree_; ++j) gram[(first + i) * size + first + j] += share * values[j];
            for (std::size_t m = 0; m < masters; ++m) moments[(first + i) * masters + m] += share * sample.positions[m];
        }
    }
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (int i = 1; i <= handles_; ++i) {
            for (std::size_t m = 0; m < masters && gram[i * size + i] > 0; ++m) {
                Point residual = moments[i * masters + m];
                for (std::size_t j = 0; j < size; ++j) residual -= gram[i * size + j] * points[j].at[m];
                points[i].at[m] = constrained(i, m, points[i].at[m] + residual / gram[i * size + i]);
            }
        }
    }
}

double SharedCurve::measure(double relaxation) {
    double worst = 0;
    std::vector<std::pair<Point, Point>> gaps(leaving_.size());  // Each with the curve's velocity.
    for (std::size_t i = 1; i + 1 < samples_.size(); ++i) {
        Sample& sample = samples_[i];
        const auto [first, values, slopes] = basis_at(sample.u);
        double along = 0;
        double speed = 1e-12;
        for (std::size_t m = 0; m < gaps.size(); ++m) {
            auto& [gap, velocity] = gaps[m] = {sample.positions[m], {}};
            for (int j = 0; j <= degree_; ++j) {
                gap -= values[j] * points[first + j].at[m];
                velocity += slopes[j] * points[first + j].at[m];
            }
            along += dot(gap, velocity);
            speed += dot(velocity, velocity);
        }
        const double step = std::clamp(sample.u + along / speed, samples_[i - 1].u, 1.0) - sample.u;
        sample.error = 0;
        for (const auto& [gap, velocity] : gaps) sample.error = std::max(sample.error, norm(gap - step * velocity));
        sample.u = std::clamp(sample.u + relaxation * step, samples_[i - 1].u, 1.0);
        worst = std::max(worst, sample.error);
    }
    return worst;
}

void SharedCurve::optimize(double aim) {
    constexpr int plain_rounds = 10;
    constexpr int lawson_rounds = 14;
    constexpr double overshoot = 1.7;  // The alternation creeps without it.
    move_handles(8);
    for (int round = 0; round < plain_rounds + lawson_rounds; ++round) {
        const double error = measure(overshoot);
        const bool is_late = round >= plain_rounds;
        if (error < aim / 4 || error == 0 || (is_late && error > 2.5 * aim)) break;
        for (Sample& sample : samples_) sample.weight *= is_late ? 0.5 + sample.error / error : 1;
        move_handles(3);
    }
    measure();
}

bool SharedCurve::is_regular() const {
    for (std::size_t m = 0; m < leaving_.size(); ++m) {
        const Point chord = points.back().at[m] - points.front().at[m];
        const auto leg = [&](int i) { return points[i + 1].at[m] - points[i].at[m]; };
        if (norm(chord) < 1) continue;
        const double shortest = 0.02 * norm(chord) / handles_;
        if (dot(leg(0), leaving_[m]) < shortest || dot(leg(handles_), arriving_[m]) > -shortest) return false;
        for (int i = 0; i <= handles_; ++i) {
            if (dot(leg(i), chord) < 0) return false;
        }
    }
    return true;
}

std::vector<Bezier> SharedCurve::spans_of(std::size_t master) const {
    GridContour run{.closed = false};
    for (const SharedPoint& point : points) run.points.push_back({point.at[master], point.on_curve});
    return to_beziers(run, Curves(degree_));
}

double SharedCurve::bound(const MasterRounding& rounding) const {
    std::vector<std::vector<Bezier>> spans;
    for (std::size_t m = 0; m < leaving_.size(); ++m) spans.push_back(spans_of(m));
    SharedSegment source_part = source_[0];
    SharedSegment fit_part = source_[0];
    double bound = 0;
    for (std::size_t i = 1; i < samples_.size(); ++i) {
        const Sample& sample = samples_[i - 1];
        const double end = samples_[i].segment == sample.segment ? samples_[i].t : 1;
        const double from = sample.u * spans_;
        const double to = samples_[i].u * spans_;
        for (int span = std::min(int(from), spans_ - 1); span <= std::min(int(to), spans_ - 1); ++span) {
            const double first = std::max<double>(from, span);
            const double last = std::min<double>(to, span + 1);
            const double t_first = to > from ? std::lerp(sample.t, end, (first - from) / (to - from)) : sample.t;
            const double t_last = to > from ? std::lerp(sample.t, end, (last - from) / (to - from)) : end;
            for (std::size_t m = 0; m < spans.size(); ++m) {
                source_part[m] = trim(source_[sample.segment][m], t_first, t_last);
                fit_part[m] = trim(spans[m][span], first - span, last - span);
            }
            bound = std::max(bound, gap_between(source_part, fit_part, rounding));
        }
    }
    return bound;
}

}  // namespace glyphspline::grid
