// Samples have no joints to go by. A corner is a turn that the bending or the noise on either side cannot explain, and
// a line is a stretch that is far straighter than what follows it.

#include <algorithm>

#include "fit/source/cuts.hpp"

namespace glyphspline::fitting {
namespace {

/// The polyline by arc length, which wraps if it is closed and stops at the ends if not.
class Polyline {
public:
    explicit Polyline(const Run& run) : run_(run), arc_lengths_{0} {
        for (const Bezier& segment : run.segments)
            arc_lengths_.push_back(arc_lengths_.back() + polygon_length(segment));
    }

    [[nodiscard]] std::size_t count() const { return run_.segments.size(); }
    [[nodiscard]] bool closed() const { return run_.closed; }
    [[nodiscard]] double length() const { return arc_lengths_.back(); }

    /// For an index from 0 to twice the count.
    [[nodiscard]] double arc_length(std::size_t i) const {
        return i <= count() ? arc_lengths_[i] : length() + arc_lengths_[i - count()];
    }
    [[nodiscard]] Point vertex(std::size_t i) const {
        return i == count() ? run_.segments.back().end() : run_.segments[i % count()].start();
    }

    [[nodiscard]] Point at(double s) const {
        s = closed() ? s - std::floor(s / length()) * length() : std::clamp(s, 0.0, length());
        const std::size_t i =
            std::upper_bound(arc_lengths_.begin() + 1, arc_lengths_.end() - 1, s) - arc_lengths_.begin() - 1;
        return lerp(vertex(i), vertex(i + 1), (s - arc_lengths_[i]) / (arc_lengths_[i + 1] - arc_lengths_[i]));
    }

private:
    const Run& run_;
    std::vector<double> arc_lengths_;
};

/// The turn between two arms of length `reach`, less what an arc with the same bulge would turn.
double unexplained_turn(const Polyline& polyline, std::size_t vertex, double reach) {
    constexpr int steps = 6;
    const Point centre = polyline.vertex(vertex);
    const double s = polyline.arc_length(vertex);
    double turn = std::abs(angle_between(centre - polyline.at(s - reach), polyline.at(s + reach) - centre));
    for (const double arm : {-reach, reach}) {
        const Point tip = polyline.at(s + arm);
        double bulge = 0;
        for (int i = 1; i < steps; ++i) {
            bulge = std::max(bulge, distance_to_segment(polyline.at(s + arm * i / steps), centre, tip));
        }
        turn -= 4 * bulge / reach;
    }
    return turn;
}

void mark_corners(const Polyline& polyline, double corner_angle, double tolerance, std::vector<Joint>& joints) {
    const double reach = std::min(8 * tolerance, polyline.length() / 8);
    std::vector<std::pair<double, std::size_t>> candidates;
    for (std::size_t i = polyline.closed() ? 0 : 1; i < polyline.count(); ++i) {
        const double turn = std::max(unexplained_turn(polyline, i, reach), unexplained_turn(polyline, i, 2 * reach));
        if (turn > corner_angle) candidates.emplace_back(turn, i);
    }
    // Non-maximum suppression: only the sharpest vertex of a neighbourhood is a corner.
    std::ranges::sort(candidates, std::greater());
    std::vector<bool> suppressed(polyline.count());
    for (const auto& [turn, corner] : candidates) {
        if (suppressed[corner]) continue;
        joints[corner].cut = true;
        const std::size_t count = polyline.count();
        for (const std::size_t step : {std::size_t{1}, count - 1}) {
            for (std::size_t i = (corner + step) % count;
                 i != corner && distance(polyline.vertex(i), polyline.vertex(corner)) < reach; i = (i + step) % count) {
                suppressed[i] = true;
            }
        }
    }
}

/// The last vertex up to `limit` whose chord from `from` passes within `width` of all those between.
std::size_t end_of_straight(const Polyline& polyline, std::size_t from, std::size_t limit, double width) {
    const Point origin = polyline.vertex(from);
    Point axis;
    Interval open{-std::numbers::pi, std::numbers::pi};
    std::size_t last = from + 1;
    for (std::size_t i = from + 1; i <= limit; ++i) {
        const Point chord = polyline.vertex(i) - origin;
        if (norm(chord) > width) {
            if (axis == Point{}) axis = chord;
            const double angle = angle_between(axis, chord);
            if (!open.contains(angle)) break;
            const double play = std::asin(width / norm(chord));
            open = {std::max(open.start, angle - play), std::min(open.end, angle + play)};
        }
        last = i;
    }
    return last;
}

bool is_line(const Polyline& polyline, std::size_t from, std::size_t to, Interval between_corners, double width) {
    const Point start = polyline.vertex(from);
    const Point chord = polyline.vertex(to) - start;
    // A chord or two of a sparse curve are straight only for want of samples.
    const auto step_at = [&](std::size_t i) {
        return polyline.arc_length(i % polyline.count() + 1) - polyline.arc_length(i % polyline.count());
    };
    if (to - from < 3 && norm(chord) < 4 * std::max(step_at(from + polyline.count() - 1), step_at(to))) return false;
    // An arc that bulges by `width` leaves its chord's line by less than that, a sixth of its length further on.
    const auto leaves_abruptly = [&](double s) {
        return !between_corners.contains(s) || std::abs(cross(normalized(chord), polyline.at(s) - start)) > 8 * width;
    };
    return leaves_abruptly(polyline.arc_length(from) - norm(chord) / 6) &&
           leaves_abruptly(polyline.arc_length(to) + norm(chord) / 6);
}

void mark_lines(const Polyline& polyline, std::size_t first, std::size_t last, Interval between_corners,
                double shortest, double width, std::vector<Joint>& joints) {
    for (std::size_t from = first, to = first; from < last; from = to) {
        to = end_of_straight(polyline, from, last, width);
        const Point chord = polyline.vertex(to) - polyline.vertex(from);
        if (norm(chord) < shortest || !is_line(polyline, from, to, between_corners, width)) continue;
        Joint& start = joints[from % polyline.count()];
        Joint& end = joints[to % polyline.count()];
        if (!start.cut) start.arriving = TangentCone{normalized(chord)};
        if (!end.cut) end.leaving = TangentCone{normalized(chord)};
        start.cut = end.cut = start.starts_straight = true;
    }
}

}  // namespace

std::vector<Piece> cut_samples(const Run& run, const CutRules& rules, const Goal& goal) {
    const Polyline polyline(run);
    std::vector<Joint> joints(polyline.count());
    joints[0].cut = !run.closed;
    mark_corners(polyline, rules.corner_angle, goal.tolerance, joints);

    std::vector<std::size_t> corners;
    for (std::size_t i = 0; i < joints.size(); ++i) {
        if (joints[i].cut) corners.push_back(i);
    }
    const double width = goal.tolerance / 16;
    if (corners.empty()) {
        // Starts where a straight stretch ends, so that the seam halves no line.
        const std::size_t first = end_of_straight(polyline, 0, polyline.count() - 1, width) % polyline.count();
        mark_lines(polyline, first, first + polyline.count(), {-polyline.length(), 3 * polyline.length()},
                   rules.long_line, width, joints);
    } else {
        corners.push_back(corners.front() + polyline.count());
    }
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const Interval between{polyline.arc_length(corners[i - 1]), polyline.arc_length(corners[i])};
        mark_lines(polyline, corners[i - 1], corners[i], between, rules.long_line, width, joints);
    }
    return pieces_between(run, joints);
}

}  // namespace glyphspline::fitting
