// Both outlines are flattened within a proved tolerance, and the distance between the polylines is found by branch and
// bound. Any point gives a lower bound. The distance to one chord is convex, so along a straight stretch it is largest
// at an end, and that gives an upper bound.

#include "error/refuse.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"
#include "measure/box_tree.hpp"

namespace glyphspline {
namespace {

/// Of the largest coordinate: several times what de Casteljau's algorithm can lose at degree 7.
constexpr double relative_rounding = 1e-13;

struct Chord {
    Point start;
    Point end;
};

/// So many neighbouring chords share a leaf of the tree.
constexpr std::size_t run_length = 16;

struct Hit {
    std::size_t chord = 0;
    double distance = 0;
};

/// A point of one outline, with a chord of the other: the nearest, unless the point is too near to be the worst.
struct Probe {
    Point point;
    Hit nearest;
};

std::vector<Chord> chords_of(std::span<const Bezier> segments, double tolerance) {
    std::vector<Chord> chords;
    for (const Polyline& line : flatten(segments, tolerance)) {
        for (std::size_t i = 1; i < line.size(); ++i) chords.push_back({line[i - 1], line[i]});
    }
    return chords;
}

BoxTree tree_of(const std::vector<Chord>& chords) {
    std::vector<Box> boxes((chords.size() + run_length - 1) / run_length);
    for (std::size_t i = 0; i < chords.size(); ++i) {
        boxes[i / run_length].include(chords[i].start);
        boxes[i / run_length].include(chords[i].end);
    }
    return BoxTree(boxes);
}

/// How far some chords stray from others, to within `slack`.
class DirectedSearch {
public:
    DirectedSearch(const std::vector<Chord>& from, const std::vector<Chord>& to, double slack)
        : targets_(to), tree_(tree_of(to)), slack_(slack) {
        // The ends come first: the lower bound that they give lets most chords pass at once.
        std::vector<std::pair<Probe, Probe>> ends;
        ends.reserve(from.size());
        Probe last = probe(from.front().start, 0);
        for (const Chord& chord : from) {
            const Probe start = chord.start == last.point ? last : probe(chord.start, last.nearest.chord);
            last = probe(chord.end, start.nearest.chord);
            ends.emplace_back(start, last);
        }
        for (const auto& [start, end] : ends) bound(start, end);
    }

    [[nodiscard]] double lower() const { return worst_.nearest.distance; }
    [[nodiscard]] double upper() const { return upper_; }
    [[nodiscard]] Point worst_point() const { return worst_.point; }

    [[nodiscard]] Point worst_foot() const {
        const Chord& chord = targets_[worst_.nearest.chord];
        return nearest_point(Bezier{chord.start, chord.end}, worst_.point).point;
    }

private:
    [[nodiscard]] double gap(Point point, std::size_t target) const {
        return distance_to_segment(point, targets_[target].start, targets_[target].end);
    }

    /// Walks along the chords from `guess` for as long as they come nearer.
    [[nodiscard]] Hit nearby(Point point, std::size_t guess) const {
        Hit best{guess, gap(point, guess)};
        const auto improves = [&](std::size_t target) {
            const double found = gap(point, target);
            if (!(found < best.distance)) return false;
            best = {target, found};
            return true;
        };
        while (best.chord + 1 < targets_.size() && improves(best.chord + 1)) continue;
        while (best.chord > 0 && best.chord <= guess && improves(best.chord - 1)) continue;
        return best;
    }

    [[nodiscard]] Hit nearest(Point point, Hit best) const {
        tree_.search(point, best.distance, [&](std::size_t run) {
            for (std::size_t i = run * run_length; i < std::min((run + 1) * run_length, targets_.size()); ++i) {
                if (const double found = gap(point, i); found < best.distance) best = {i, found};
            }
            return best.distance;
        });
        return best;
    }

    Probe probe(Point point, std::size_t guess) {
        Probe found{point, nearby(point, guess)};
        if (found.nearest.distance > lower()) found.nearest = nearest(point, found.nearest);
        if (found.nearest.distance > lower()) worst_ = found;
        return found;
    }

    void bound(const Probe& a, const Probe& b) {
        // Up to `handover` the stretch is held against a's chord, and from there against b's.
        const double a_excess = gap(a.point, b.nearest.chord) - a.nearest.distance;
        const double b_excess = gap(b.point, a.nearest.chord) - b.nearest.distance;
        const double t = a_excess > 0 ? a_excess / (a_excess + std::max(b_excess, 0.0)) : 0;
        const Point handover = lerp(a.point, b.point, t);
        const double most = std::max(
            {a.nearest.distance, b.nearest.distance, gap(handover, a.nearest.chord), gap(handover, b.nearest.chord)});
        if (most <= lower() + slack_) {
            upper_ = std::max(upper_, most);
            return;
        }
        const Probe middle = probe(lerp(a.point, b.point, std::clamp(t, 0.25, 0.75)), a.nearest.chord);
        bound(a, middle);
        bound(middle, b);
    }

    const std::vector<Chord>& targets_;
    BoxTree tree_;
    double slack_;
    double upper_ = 0;
    Probe worst_{{}, {0, -1}};
};

double largest_coordinate(std::span<const Bezier> segments) {
    const Box box = control_box_of(segments);
    return std::max({-box.min.x, -box.min.y, box.max.x, box.max.y});
}

}  // namespace

HausdorffDistance hausdorff_distance(std::span<const Bezier> first, std::span<const Bezier> second, double accuracy) {
    if (!(accuracy > 0)) refuse("the accuracy must be positive, not {}", accuracy);
    if (first.empty() != second.empty()) refuse("there is no distance between an outline and an empty one");
    if (std::ranges::equal(first, second)) {
        const Point anywhere = first.empty() ? Point{} : first.front().start();
        return {0, 0, anywhere, anywhere};
    }
    const double size = std::max(largest_coordinate(first), largest_coordinate(second));
    const double rounding = relative_rounding * size;
    // Each flattening widens both bounds, which takes four shares of the accuracy. The search has the fifth.
    const double share = (accuracy - 2 * rounding) / 5;
    if (!(share > rounding) || !std::isfinite(8 * size * size)) {
        refuse_too_large("an accuracy of {:g} cannot be reached with coordinates of {:g}", accuracy, size);
    }
    const std::vector<Chord> first_chords = chords_of(first, share);
    const std::vector<Chord> second_chords = chords_of(second, share);
    const DirectedSearch there(first_chords, second_chords, share);
    const DirectedSearch back(second_chords, first_chords, share);

    const auto flattening = [share](std::span<const Bezier> segments) {
        return std::ranges::all_of(segments, [](const Bezier& segment) { return flatness(segment) == 0; }) ? 0 : share;
    };
    const double allowance = flattening(first) + flattening(second) + rounding;
    const bool first_strays = there.lower() >= back.lower();
    return {.lower = std::max(std::max(there.lower(), back.lower()) - allowance, 0.0),
            .upper = std::max(there.upper(), back.upper()) + allowance,
            .on_first = first_strays ? there.worst_point() : back.worst_foot(),
            .on_second = first_strays ? there.worst_foot() : back.worst_point()};
}

HausdorffDistance hausdorff_distance(const Spline& first, const Spline& second, double accuracy) {
    return hausdorff_distance(to_beziers(first), to_beziers(second), accuracy);
}

HausdorffDistance hausdorff_distance(const Contour& first, const Contour& second, double accuracy) {
    return hausdorff_distance(to_beziers(first), to_beziers(second), accuracy);
}

HausdorffDistance hausdorff_distance(const Glyph& first, const Glyph& second, double accuracy) {
    return hausdorff_distance(to_beziers(first), to_beziers(second), accuracy);
}

}  // namespace glyphspline
