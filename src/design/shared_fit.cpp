// Linked places get one parameter, which advances faster where either curve turns. For given knots, each curve is
// drawn to its samples' feet, and weakly to their parameters, which keeps the two in step. Knots are added until
// both are proved to lie within the tolerance.

#include "design/shared_fit.hpp"

#include <algorithm>

#include "design/pliant.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline::design {
namespace {

constexpr std::array sides{&Link::first, &Link::second};
constexpr double pull_of_parameters = 0.03;
constexpr int samples_per_span = 12;
constexpr std::size_t most_spans = 2000;

// Shares of the tolerance.
constexpr double sampled_share = 0.93;
constexpr double proof_share = 0.04;

/// Two stretches of outline over one parameter, from 0 to 1.
class Pair {
public:
    Pair(const std::array<const Course*, 2>& courses, std::span<const Link> links) : courses_(courses) {
        constexpr int finer = 4;
        for (std::size_t i = 1; i < links.size(); ++i) {
            for (int step = i == 1 ? 0 : 1; step <= finer; ++step) {
                const double t = double(step) / finer;
                links_.push_back({std::lerp(links[i - 1].first, links[i].first, t),
                                  std::lerp(links[i - 1].second, links[i].second, t)});
            }
        }
        set_parameters();
    }

    [[nodiscard]] Point at(int side, double u) const {
        const std::size_t i = std::upper_bound(parameters_.begin() + 1, parameters_.end() - 1, u) - parameters_.begin();
        const double t = (u - parameters_[i - 1]) / (parameters_[i] - parameters_[i - 1]);
        return courses_[side]->at(std::lerp(links_[i - 1].*sides[side], links_[i].*sides[side], t));
    }

private:
    /// Affine arc length, in which a conic runs evenly.
    void set_parameters() {
        constexpr double least_turn = 0.008;  // In radians: lines need parameters too.
        const std::size_t count = links_.size() - 1;
        std::vector<double> paces(count, std::numeric_limits<double>::min());
        for (int side = 0; side < 2; ++side) {
            const auto edge = [&](std::size_t i) {
                return courses_[side]->at(links_[i + 1].*sides[side]) - courses_[side]->at(links_[i].*sides[side]);
            };
            for (std::size_t i = 0; i < count; ++i) {
                const double turn = std::abs(angle_between(edge(i > 0 ? i - 1 : 0), edge(std::min(i + 1, count - 1))));
                const double length = norm(edge(i));
                paces[i] += std::cbrt(length * length * (turn / 2 + least_turn));
            }
        }
        parameters_ = {0};
        for (const double pace : paces) parameters_.push_back(parameters_.back() + pace);
        const double total = parameters_.back();
        for (double& parameter : parameters_) parameter /= total;
    }

    std::array<const Course*, 2> courses_;
    std::vector<Link> links_;
    std::vector<double> parameters_;
};

/// One of the two stretches.
struct Master {
    const Pair& pair;
    int side;
    std::vector<Bezier> segments;
    bool periodic;
};

/// Control points on the source, with handles along its end directions.
Spline first_guess(const Master& master, const std::vector<double>& breaks) {
    fitting::MutableSpline draft{.periodic = master.periodic, .breaks = breaks};
    for (int i = 0; i < draft.point_count(); ++i) {
        const double u = draft.greville(i);
        draft.points.push_back(master.pair.at(master.side, master.periodic ? u - std::floor(u) : u));
    }
    if (!master.periodic) {
        std::vector<Point>& points = draft.points;
        const Point start = points.front() = master.segments.front().start();
        const Point end = points.back() = master.segments.back().end();
        Point& before_end = points[points.size() - 2];
        points[1] = start + distance(start, points[1]) * start_direction(master.segments.front(), 1e-6);
        before_end = end - distance(end, before_end) * end_direction(master.segments.back(), 1e-6);
    }
    return to_spline(draft);
}

/// Fits on the given knots, and raises each span's entry of `errors` to what its samples show.
Spline fit_on(const Master& master, const std::vector<double>& breaks, std::vector<double>& errors) {
    const Spline guess = first_guess(master, breaks);
    Pliant curve(guess);
    const std::vector<Point>& points = guess.points();
    const int last = int(points.size()) - 1;
    if (!master.periodic) {
        curve.confine(1, normalized(points[1] - points[0]));
        curve.confine(last - 1, normalized(points[last] - points[last - 1]));
    }
    for (int segment = 0; segment < curve.segment_count(); ++segment) {
        for (int i = 0; i < samples_per_span; ++i) {
            const double t = (i + 0.5) / samples_per_span;
            const double u = std::lerp(breaks[segment], breaks[segment + 1], t);
            curve.targets.push_back({master.pair.at(master.side, u), {segment, t}});
        }
    }
    const std::vector<Target> in_step = curve.targets;
    const Objective keep_step = [&](const Pliant& trial, Cost& cost) {
        for (const auto& [point, place] : in_step) {
            for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
                cost.add_square(trial.component(place, 0, point, axis), pull_of_parameters);
            }
        }
        if (master.periodic) return;
        // A handle that passed through its end would make a cusp.
        const std::vector<Point>& moved = trial.draft().points;
        if (dot(moved[1] - moved[0], points[1] - points[0]) < 0 ||
            dot(moved[last - 1] - moved[last], points[last - 1] - points[last]) < 0)
            cost.forbid();
    };
    minimize(curve, keep_step, 1);
    minimize(
        curve,
        [&](const Pliant& trial, Cost& cost) {
            keep_step(trial, cost);
            for (const Target& target : trial.targets) cost.add_square(trial.distance(target), 1);
        },
        8);
    for (std::size_t i = 0; i < in_step.size(); ++i) {
        double& error = errors[in_step[i].foot.segment];
        error = std::max(error, std::abs(curve.distance(curve.targets[i]).value));
    }
    return to_spline(curve.draft());
}

/// One more span, or more if there are many, with the knots moved to even out the errors.
std::vector<double> finer_breaks(const std::vector<double>& breaks, const std::vector<double>& errors,
                                 double tolerance) {
    std::vector<double> needs{0};
    for (const double error : errors) needs.push_back(needs.back() + std::pow(0.1 + error / tolerance, 0.25));
    const std::size_t count = errors.size() + 1 + errors.size() / 12;
    std::vector<double> finer{0};
    for (std::size_t i = 1, span = 0; i < count; ++i) {
        const double need = needs.back() * double(i) / double(count);
        while (needs[span + 1] < need) ++span;
        finer.push_back(
            std::lerp(breaks[span], breaks[span + 1], (need - needs[span]) / (needs[span + 1] - needs[span])));
    }
    finer.push_back(1);
    return finer;
}

SharedFit proved(std::array<Spline, 2> splines, const std::array<Master, 2>& masters, double tolerance) {
    double bound = 0;
    for (int side = 0; side < 2; ++side) {
        bound = std::max(
            bound,
            hausdorff_distance(masters[side].segments, to_beziers(splines[side]), proof_share * tolerance).upper);
    }
    return {std::move(splines), bound};
}

Spline chord_of(const Master& master) {
    return Spline::open(1, {master.segments.front().start(), master.segments.back().end()});
}

bool is_straight(const Master& master, double tolerance) {
    const Point start = master.segments.front().start();
    const Point end = master.segments.back().end();
    const auto on_chord = [&](Point point) { return distance_to_segment(point, start, end) <= tolerance / 100; };
    return std::ranges::all_of(master.segments,
                               [&](const Bezier& segment) { return std::ranges::all_of(segment.points(), on_chord); });
}

}  // namespace

SharedFit fit_on_shared_knots(const std::array<const Course*, 2>& courses, std::span<const Link> links,
                              double tolerance) {
    const Pair pair(courses, links);
    const bool periodic = !links.front().cut;
    const auto master = [&](int side) {
        return Master{pair, side, courses[side]->between(links.front().*sides[side], links.back().*sides[side]),
                      periodic};
    };
    const std::array masters{master(0), master(1)};
    if (!periodic && is_straight(masters[0], tolerance) && is_straight(masters[1], tolerance)) {
        return proved({chord_of(masters[0]), chord_of(masters[1])}, masters, tolerance);
    }
    std::vector<double> breaks = periodic ? std::vector{0.0, 0.25, 0.5, 0.75, 1.0} : std::vector{0.0, 1.0};
    while (true) {
        std::vector<double> errors(breaks.size() - 1);
        std::array splines{fit_on(masters[0], breaks, errors), fit_on(masters[1], breaks, errors)};
        const bool last_try = errors.size() >= most_spans;
        if (last_try || std::ranges::max(errors) <= sampled_share * tolerance) {
            SharedFit fit = proved(std::move(splines), masters, tolerance);
            if (last_try || fit.error_bound <= tolerance) return fit;
        }
        breaks = finer_breaks(breaks, errors, tolerance);
    }
}

}  // namespace glyphspline::design
