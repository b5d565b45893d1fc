// Samples have no joints to go by. A corner is a turn that the bending or the noise on either side cannot explain, and
// a line is a stretch that is far straighter than what follows it.

#include <algorithm>

#include "fit/cuts.hpp"

namespace glyphspline::fitting {
namespace {

/// The polyline by arc length, which wraps if it is closed and stops at the ends if not.
class Ruler {
public:
    explicit Ruler(const Run& run) : run_(run), marks_{0} {
        for (const Bezier& segment : run.segments) marks_.push_back(marks_.back() + polygon_length(segment));
    }

    [[nodiscard]] std::size_t count() const { return run_.segments.size(); }
    [[nodiscard]] bool closed() const { return run_.closed; }
    [[nodiscard]] double length() const { return marks_.back(); }

    /// For an index from 0 to twice the count.
    [[nodiscard]] double mark(std::size_t i) const { return i <= count() ? marks_[i] : length() + marks_[i - count()]; }
    [[nodiscard]] Point vertex(std::size_t i) const {
        return i == count() ? run_.segments.back().end() : run_.segments[i % count()].start();
    }

    [[nodiscard]] Point at(double mark) const {
        mark = closed() ? mark - std::floor(mark / length()) * length() : std::clamp(mark, 0.0, length());
        const std::size_t i = std::upper_bound(marks_.begin() + 1, marks_.end() - 1, mark) - marks_.begin() - 1;
        return lerp(vertex(i), vertex(i + 1), (mark - marks_[i]) / (marks_[i + 1] - marks_[i]));
    }

private:
    const Run& run_;
    std::vector<double> marks_;
};

/// The turn between two arms of length `reach`, less what an arc with the same bulge would turn.
double unexplained_turn(const Ruler& ruler, std::size_t vertex, double reach) {
    constexpr int probes = 6;
    const Point centre = ruler.vertex(vertex);
    const double mark = ruler.mark(vertex);
    double turn = std::abs(angle_between(centre - ruler.at(mark - reach), ruler.at(mark + reach) - centre));
    for (const double arm : {-reach, reach}) {
        const Point tip = ruler.at(mark + arm);
        double bulge = 0;
        for (int i = 1; i < probes; ++i) {
            bulge = std::max(bulge, distance_to_segment(ruler.at(mark + arm * i / probes), centre, tip));
        }
        turn -= 4 * bulge / reach;
    }
    return turn;
}

void mark_corners(const Ruler& ruler, double corner_angle, double tolerance, std::vector<Joint>& joints) {
    const double reach = std::min(8 * tolerance, ruler.length() / 8);
    std::vector<std::pair<double, std::size_t>> candidates;
    for (std::size_t i = ruler.closed() ? 0 : 1; i < ruler.count(); ++i) {
        const double turn = std::max(unexplained_turn(ruler, i, reach), unexplained_turn(ruler, i, 2 * reach));
        if (turn > corner_angle) candidates.emplace_back(turn, i);
    }
    // The sharpest vertex speaks for its neighbourhood.
    std::ranges::sort(candidates, std::greater());
    std::vector<bool> spoken_for(ruler.count());
    for (const auto& [turn, corner] : candidates) {
        if (spoken_for[corner]) continue;
        joints[corner].cut = true;
        const std::size_t count = ruler.count();
        for (const std::size_t step : {std::size_t{1}, count - 1}) {
            for (std::size_t i = (corner + step) % count;
                 i != corner && distance(ruler.vertex(i), ruler.vertex(corner)) < reach; i = (i + step) % count) {
                spoken_for[i] = true;
            }
        }
    }
}

/// The last vertex up to `limit` whose chord from `from` passes within `width` of all those between.
std::size_t end_of_straight(const Ruler& ruler, std::size_t from, std::size_t limit, double width) {
    const Point origin = ruler.vertex(from);
    Point axis;
    Interval open{-std::numbers::pi, std::numbers::pi};
    std::size_t last = from + 1;
    for (std::size_t i = from + 1; i <= limit; ++i) {
        const Point chord = ruler.vertex(i) - origin;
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

bool is_line(const Ruler& ruler, std::size_t from, std::size_t to, Interval between_corners, double width) {
    const Point start = ruler.vertex(from);
    const Point chord = ruler.vertex(to) - start;
    // A chord or two of a sparse curve are straight only for want of samples.
    const auto step_at = [&](std::size_t i) {
        return ruler.mark(i % ruler.count() + 1) - ruler.mark(i % ruler.count());
    };
    if (to - from < 3 && norm(chord) < 4 * std::max(step_at(from + ruler.count() - 1), step_at(to))) return false;
    // An arc that bulges by `width` leaves its chord's line by less than that, a sixth of its length further on.
    const auto leaves_abruptly = [&](double mark) {
        return !between_corners.contains(mark) ||
               std::abs(cross(normalized(chord), ruler.at(mark) - start)) > 8 * width;
    };
    return leaves_abruptly(ruler.mark(from) - norm(chord) / 6) && leaves_abruptly(ruler.mark(to) + norm(chord) / 6);
}

void mark_lines(const Ruler& ruler, std::size_t first, std::size_t last, Interval between_corners, double shortest,
                double width, std::vector<Joint>& joints) {
    for (std::size_t from = first, to = first; from < last; from = to) {
        to = end_of_straight(ruler, from, last, width);
        const Point chord = ruler.vertex(to) - ruler.vertex(from);
        if (norm(chord) < shortest || !is_line(ruler, from, to, between_corners, width)) continue;
        Joint& start = joints[from % ruler.count()];
        Joint& end = joints[to % ruler.count()];
        if (!start.cut) start.arriving = Wedge{normalized(chord)};
        if (!end.cut) end.leaving = Wedge{normalized(chord)};
        start.cut = end.cut = start.starts_straight = true;
    }
}

}  // namespace

std::vector<Piece> cut_samples(const Run& run, const CutRules& rules, const Goal& goal) {
    const Ruler ruler(run);
    std::vector<Joint> joints(ruler.count());
    joints[0].cut = !run.closed;
    mark_corners(ruler, rules.corner_angle, goal.tolerance, joints);

    std::vector<std::size_t> corners;
    for (std::size_t i = 0; i < joints.size(); ++i) {
        if (joints[i].cut) corners.push_back(i);
    }
    const double width = goal.tolerance / 16;
    if (corners.empty()) {
        // Starts where a straight stretch ends, so that the seam halves no line.
        const std::size_t first = end_of_straight(ruler, 0, ruler.count() - 1, width) % ruler.count();
        mark_lines(ruler, first, first + ruler.count(), {-ruler.length(), 3 * ruler.length()}, rules.long_line, width,
                   joints);
    } else {
        corners.push_back(corners.front() + ruler.count());
    }
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const Interval between{ruler.mark(corners[i - 1]), ruler.mark(corners[i])};
        mark_lines(ruler, corners[i - 1], corners[i], between, rules.long_line, width, joints);
    }
    return pieces_between(run, joints);
}

}  // namespace glyphspline::fitting
