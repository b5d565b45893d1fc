// A joint is a cut if it is a corner or the end of a long line. Where it is no corner, the curve beside it gets a cone
// of directions that allows the source's own kink and no more.

#include "fit/source/cuts.hpp"

#include <algorithm>

#include "measure/bernstein.hpp"

namespace glyphspline::fitting {
namespace {

bool may_double_back(const Bezier& segment) {
    for (int i = 1; i < segment.degree(); ++i) {
        for (int j = 0; j < i; ++j) {
            if (dot(segment[i + 1] - segment[i], segment[j + 1] - segment[j]) < 0) return true;
        }
    }
    return false;
}

/// The first parameter at which the segment turns round within `radius`, if it goes on well beyond that both ways.
std::optional<double> find_hairpin(const Bezier& segment, double radius) {
    if (!may_double_back(segment)) return std::nullopt;
    std::vector<double> tips;
    for (const auto axis : {&Point::x, &Point::y}) {
        for (const double t : sign_changes(slope(segment, axis))) tips.push_back(t);
    }
    std::ranges::sort(tips);
    for (const double t : tips) {
        constexpr double nudge = 1e-5;
        const Point acceleration = (derivative(segment, t + nudge) - derivative(segment, t - nudge)) / (2 * nudge);
        const Point velocity = derivative(segment, t);
        if (!(dot(velocity, velocity) < radius * norm(acceleration))) continue;
        const double slowest = t - dot(velocity, acceleration) / dot(acceleration, acceleration);
        if (!(0 < slowest && slowest < 1)) continue;
        const auto [before, after] = split(segment, slowest);
        if (std::min(polygon_length(before), polygon_length(after)) > radius) return slowest;
    }
    return std::nullopt;
}

/// Splits segments that double back, and returns a joint for each of the new segments.
std::vector<Joint> split_hairpins(std::vector<Bezier>& segments, const Goal& goal) {
    // Far below the tolerance, so that no fit would follow the bend, and below what could be seen.
    const double radius = std::min(goal.tolerance / 50, 20 * goal.no_length);
    if (std::ranges::none_of(segments, may_double_back)) return std::vector<Joint>(segments.size());
    std::vector<Bezier> parts;
    std::vector<Joint> joints;
    for (Bezier& segment : segments) {
        joints.emplace_back();
        while (const auto tip = find_hairpin(segment, radius)) {
            const auto [before, after] = split(segment, *tip);
            parts.push_back(before);
            segment = after;
            joints.push_back({.cut = true, .hairpin = true});
        }
        parts.push_back(segment);
    }
    segments = std::move(parts);
    return joints;
}

/// Lines that go straight on from each other become one.
void merge_collinear_lines(Run& run) {
    const auto goes_straight_on = [](const Bezier& a, const Bezier& b) {
        const Point first = a.end() - a.start();
        const Point second = b.end() - b.start();
        return a.degree() == 1 && b.degree() == 1 && cross(first, second) == 0 && dot(first, second) > 0;
    };
    std::vector<Bezier>& segments = run.segments;
    std::size_t last = 0;
    for (std::size_t i = 1; i < segments.size(); ++i) {
        if (goes_straight_on(segments[last], segments[i])) {
            segments[last] = {segments[last].start(), segments[i].end()};
        } else {
            segments[++last] = segments[i];
        }
    }
    if (run.closed && last > 0 && goes_straight_on(segments[last], segments[0])) {
        segments[0] = {segments[last--].start(), segments[0].end()};
    }
    segments.erase(segments.begin() + std::ptrdiff_t(last) + 1, segments.end());
}

}  // namespace

std::vector<Piece> pieces_between(const Run& run, const std::vector<Joint>& joints) {
    const std::size_t count = joints.size();
    const std::size_t first = run.closed ? std::ranges::find(joints, true, &Joint::cut) - joints.begin() : 0;
    if (first == count) return {Piece{.segments = run.segments, .periodic = true}};
    std::vector<Piece> pieces;
    pieces.reserve(1 + std::ranges::count(joints, true, &Joint::cut));
    for (std::size_t from = first, to = first; from < first + count; from = to) {
        do ++to;
        while (to < first + count && !joints[to % count].cut);
        const Joint& start = joints[from % count];
        const Joint& end = joints[to % count];
        Piece& piece = pieces.emplace_back(Piece{.start = start.leaving,
                                                 .end = end.arriving,
                                                 .straight = start.starts_straight,
                                                 .touches_hairpin = start.hairpin || end.hairpin});
        piece.segments.reserve(to - from);
        for (std::size_t i = from; i < to; ++i) piece.segments.push_back(run.segments[i % count]);
    }
    return pieces;
}

std::vector<Piece> cut(Run run, const CutRules& rules, const Goal& goal) {
    merge_collinear_lines(run);
    std::vector<Joint> joints = split_hairpins(run.segments, goal);
    const double corner_chord = 2 * std::sin(rules.corner_angle / 2);
    const auto is_long_line = [&](const Bezier& segment) {
        return segment.degree() == 1 && polygon_length(segment) >= rules.long_line;
    };
    for (std::size_t i = run.closed ? 0 : 1; i < joints.size(); ++i) {
        Joint& joint = joints[i];
        if (joint.hairpin) continue;
        const Bezier& before = run.segments[(i == 0 ? joints.size() : i) - 1];
        const Bezier& after = run.segments[i];
        const Point arriving = end_direction(before, goal.no_length);
        const Point leaving = start_direction(after, goal.no_length);
        const bool corner = distance(arriving, leaving) > corner_chord;
        joint.cut = corner || is_long_line(before) || is_long_line(after);
        // Beside a line, a curve may have any kink up to the source's.
        if (joint.cut && !corner) {
            const double spread = std::min(std::abs(angle_between(arriving, leaving)), radians(80));
            joint.arriving = TangentCone{leaving, spread};
            joint.leaving = TangentCone{arriving, spread};
        }
    }
    return pieces_between(run, joints);
}

}  // namespace glyphspline::fitting
