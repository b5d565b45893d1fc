// From the edges of the polygons' union back to curves: stretches of one segment are merged and cut out of it, and
// each crossing is moved from the chords onto the curves.

#include <algorithm>

#include "geometry/segments.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

// In resolutions: ends this close are one point, and a crossing moves no farther when it is found on the curves.
constexpr double snap_reach = 4;
constexpr double polish_reach = 64;

bool continues(const Stretch& before, const Stretch& after) {
    return before.piece == after.piece && before.to == after.from &&
           (before.from < before.to) == (after.from < after.to);
}

std::vector<Stretch> merged(std::span<const Stretch> stretches) {
    std::vector<Stretch> result;
    for (const Stretch& stretch : stretches) {
        if (stretch.from == stretch.to) continue;
        if (!result.empty() && continues(result.back(), stretch)) {
            result.back().to = stretch.to;
        } else {
            result.push_back(stretch);
        }
    }
    if (result.size() > 1 && continues(result.back(), result.front())) {
        result.front().from = result.back().from;
        result.pop_back();
    }
    return result;
}

bool is_end(double t) {
    return t == 0 || t == 1;
}

/// Moves a crossing of two chords to the crossing of their curves (Newton's method), unless they merely graze.
void polish(Stretch& before, Stretch& after, double resolution) {
    if (is_end(before.to) || is_end(after.from)) return;
    const Bezier& a = before.piece->curve;
    const Bezier& b = after.piece->curve;
    double s = before.to;
    double t = after.from;
    const Point first_guess = evaluate(a, s);
    for (int step = 0; step < 3; ++step) {
        const Point miss = evaluate(b, t) - evaluate(a, s);
        const Point along_a = derivative(a, s);
        const Point along_b = derivative(b, t);
        s += cross(miss, along_b) / cross(along_a, along_b);
        t += cross(miss, along_a) / cross(along_a, along_b);
        if (!(s > 0 && s < 1 && t > 0 && t < 1)) return;
    }
    if (distance(evaluate(a, s), first_guess) > polish_reach * resolution) return;
    if (distance(evaluate(a, s), evaluate(b, t)) > resolution) return;
    before.to = s;
    after.from = t;
}

Piece cut(const Stretch& stretch) {
    Piece piece = *stretch.piece;
    if (stretch.from != 0 || stretch.to != 1) piece.curve = trim(piece.curve, stretch.from, stretch.to);
    if (piece.origin) piece.origin = Origin{piece.origin->contour, piece.origin->segment, stretch.from, stretch.to};
    return piece;
}

/// One point for two ends that nearly meet. Points of the source stay, and so do level and upright lines.
Point joint(const Piece& before, const Piece& after) {
    if (before.origin && is_end(before.origin->to)) return before.curve.end();
    const Point start = after.curve.start();
    if (after.origin && is_end(after.origin->from)) return start;
    return {start.x == after.curve.end().x ? start.x : before.curve.end().x,
            start.y == after.curve.end().y ? start.y : before.curve.end().y};
}

}  // namespace

Loop stitch(std::vector<Stretch> stretches, double resolution) {
    stretches = merged(stretches);
    std::erase_if(stretches, [&](const Stretch& stretch) { return polygon_length(cut(stretch).curve) < resolution; });
    const std::size_t count = stretches.size();
    for (std::size_t i = 0; i < count; ++i) polish(stretches[i], stretches[(i + 1) % count], resolution);

    Loop loop;
    const auto meet = [&](Piece& next) {
        Bezier& last = loop.back().curve;
        if (distance(last.end(), next.curve.start()) > snap_reach * resolution) {
            return loop.push_back({Bezier{last.end(), next.curve.start()}});
        }
        const Point point = joint(loop.back(), next);
        last = with_ends(last, last.start(), point);
        next.curve = with_ends(next.curve, point, next.curve.end());
    };
    for (const Stretch& stretch : stretches) {
        Piece piece = cut(stretch);
        if (!loop.empty()) meet(piece);
        loop.push_back(piece);
    }
    if (!loop.empty()) meet(loop.front());
    return loop;
}

}  // namespace glyphspline
