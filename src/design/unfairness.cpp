#include "design/unfairness.hpp"

#include <algorithm>

#include "measure/bernstein.hpp"

namespace glyphspline::design {
namespace {

constexpr int steps_per_span = 5;

// Weights beside that of the change of curvature.
constexpr double against_wrong_bends = 10;
constexpr double for_extremes = 1000;

/// The points at which one coordinate turns back.
std::vector<Point> turning_points(const fitting::Piece& piece, double Point::* axis) {
    constexpr double rounding = 1e-9;
    std::vector<Point> points;
    double heading = 0;
    // A first lap round a loop learns its heading at the seam.
    for (int lap = piece.periodic ? 0 : 1; lap < 2; ++lap) {
        points.clear();
        for (const Bezier& segment : piece.segments) {
            Point start = segment.start();
            const auto go_to = [&](Point end) {
                const double advance = (end - start).*axis;
                if (std::abs(advance) > rounding && std::exchange(heading, advance) * advance < 0)
                    points.push_back(start);
                start = end;
            };
            for (const double t : sign_changes(slope(segment, axis))) go_to(evaluate(segment, t));
            go_to(segment.end());
        }
    }
    return points;
}

}  // namespace

Unfairness::Unfairness(const fitting::Piece& piece, const Pliant& curve, const fitting::Goal& goal)
    : tolerance_(goal.tolerance) {
    note_scales(curve);
    note_bends(curve);
    if (!goal.keep_extrema) return;
    for (const auto& [axis, across] : {std::pair(&Point::x, Point{1, 0}), std::pair(&Point::y, Point{0, 1})}) {
        for (const Point point : turning_points(piece, axis)) {
            const auto remoteness = [&](const Target& target) { return distance(target.point, point); };
            extremes_.push_back(
                {curve.foot(point, std::ranges::min(curve.targets, {}, remoteness).foot), point, across});
        }
    }
}

void Unfairness::add_variation(const Pliant& curve, Cost& cost) const {
    for (int segment = 0; segment < curve.segment_count(); ++segment) {
        const Span& span = spans_[segment];
        Measure last = curve.curvature({segment, 0});
        for (int step = 1; step <= steps_per_span; ++step) {
            const Measure next = curve.curvature({segment, double(step) / steps_per_span});
            Measure change{segment, next.value - last.value};
            for (int i = 0; i < 4; ++i) change.gradient[i] = next.gradient[i] - last.gradient[i];
            cost.add_square(change, span.weight * span.steepness);
            if (span.bend * next.value < 0) cost.add_square(next, against_wrong_bends * span.weight);
            last = next;
        }
    }
}

void Unfairness::add_extremes(const Pliant& curve, Cost& cost) const {
    for (const auto& [place, point, across] : extremes_) {
        cost.add_square(curve.component(place, 0, point, across), for_extremes / tolerance_);
        cost.add_square(curve.component(place, 0, point, perpendicular(across)), for_extremes / tolerance_);
        cost.add_square(curve.component(place, 1, {}, across), for_extremes / tolerance_);
    }
}

void Unfairness::note_scales(const Pliant& curve) {
    const int count = curve.segment_count();
    const auto length_of = [&](int i) {
        const int segment = curve.draft().periodic ? (i + count) % count : std::clamp(i, 0, count - 1);
        const Point middle = curve.at({segment, 0.5});
        return distance(curve.at({segment, 0}), middle) + distance(middle, curve.at({segment, 1}));
    };
    for (int i = 0; i < count; ++i) {
        const double scale = (length_of(i - 1) + length_of(i) + length_of(i + 1)) / 3;
        spans_.push_back({scale * scale / tolerance_, std::sqrt(steps_per_span * scale / length_of(i))});
    }
}

void Unfairness::note_bends(const Pliant& curve) {
    std::vector<double> absolute(spans_.size());
    const std::vector<Target>& targets = curve.targets;
    for (std::size_t i = 1; i + 1 < targets.size(); ++i) {
        const Point here = targets[i].point;
        const double turn = angle_between(here - targets[i - 1].point, targets[i + 1].point - here);
        spans_[targets[i].foot.segment].bend += turn;
        absolute[targets[i].foot.segment] += std::abs(turn);
    }
    for (std::size_t i = 0; i < spans_.size(); ++i) {
        if (std::abs(spans_[i].bend) < 0.98 * absolute[i]) spans_[i].bend = 0;
    }
}

}  // namespace glyphspline::design
