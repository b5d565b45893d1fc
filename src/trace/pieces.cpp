// Puts the outline together from the corners and lines that were found, with the samples between them as curves to fit.

#include "trace/pieces.hpp"

#include <algorithm>

#include "trace/features.hpp"

namespace glyphspline::tracing {
namespace {

using fitting::Piece;
using fitting::TangentCone;

/// The edge between two corners, without what the blur did to them.
struct Flank {
    std::vector<Point> samples;
    std::vector<Straight> straights;

    [[nodiscard]] int last() const { return int(samples.size()) - 1; }
    [[nodiscard]] const Line* first_line() const {
        return !straights.empty() && straights.front().first == 0 ? &straights.front().line : nullptr;
    }
    [[nodiscard]] const Line* last_line() const {
        return !straights.empty() && straights.back().last == last() ? &straights.back().line : nullptr;
    }
};

/// Where a piece starts or ends.
struct End {
    Point point;
    std::optional<TangentCone> direction;  ///< None at a corner.
};

std::vector<Bezier> polyline(const std::vector<Point>& points) {
    std::vector<Bezier> segments;
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (points[i - 1] != points[i]) segments.push_back({points[i - 1], points[i]});
    }
    return segments;
}

void add_line(std::vector<Piece>& pieces, Point from, Point to) {
    if (from != to) pieces.push_back({.segments = {{from, to}}, .straight = true});
}

/// The curve through `inner`, with the gaps to its ends bridged at the samples' own spacing.
void add_curve(std::vector<Piece>& pieces, const End& from, std::span<const Point> inner, const End& to,
               double spacing) {
    std::vector<Point> points{from.point};
    const auto go_to = [&](Point target) {
        const Point start = points.back();
        const int steps = std::max(1, int(std::lround(distance(start, target) / spacing)));
        for (int step = 1; step <= steps; ++step) points.push_back(lerp(start, target, double(step) / steps));
    };
    std::ranges::for_each(inner, go_to);
    go_to(to.point);
    std::vector<Bezier> segments = polyline(restored(points, false));
    if (!segments.empty()) pieces.push_back({std::move(segments), from.direction, to.direction});
}

End end_of(const Straight& straight, Point sample) {
    return {straight.line.foot(sample), TangentCone{straight.line.direction}};
}

void add_flank(std::vector<Piece>& pieces, const Flank& flank, End from, const End& to, double spacing) {
    const std::span samples(flank.samples);
    int next = 0;
    for (const Straight& straight : flank.straights) {
        if (straight.first > 0) {
            const End start = end_of(straight, samples[straight.first]);
            add_curve(pieces, from, samples.subspan(next, straight.first - next), start, spacing);
            from = start;
        }
        if (straight.last == flank.last()) return add_line(pieces, from.point, to.point);
        const End end = end_of(straight, samples[straight.last]);
        add_line(pieces, from.point, end.point);
        from = end;
        next = straight.last + 1;
    }
    add_curve(pieces, from, samples.subspan(next), to, spacing);
}

Flank flank_between(const Loop& loop, const Corner& from, const Corner& to, const Optics& optics, double tolerance) {
    const int room = (to.tip - from.tip + loop.size() - 1) % loop.size() + 1;
    const int most_reach = std::max(1, (room - 2) / 2);
    Flank flank{
        loop.stretch(from.tip + std::min(from.reach, most_reach), from.tip + room - std::min(to.reach, most_reach))};
    flank.straights = find_straights(flank.samples, true, optics, tolerance);
    return flank;
}

/// A whole line knows its direction better than the short side that found the corner.
Point apex_between(const Corner& corner, const Flank& before, const Flank& after, const Optics& optics) {
    const Line* arriving = before.last_line();
    const Line* leaving = after.first_line();
    const auto apex = intersection(arriving ? *arriving : corner.arriving, leaving ? *leaving : corner.leaving);
    return apex && distance(*apex, corner.apex) < 2 * optics.blur ? *apex : corner.apex;
}

std::vector<Piece> cut_at_corners(const Loop& loop, const std::vector<Corner>& corners, const Optics& optics,
                                  double tolerance) {
    const std::size_t count = corners.size();
    std::vector<Flank> flanks(count);
    std::vector<Point> apexes(count);
    for (std::size_t i = 0; i < count; ++i) {
        flanks[i] = flank_between(loop, corners[i], corners[(i + 1) % count], optics, tolerance);
    }
    for (std::size_t i = 0; i < count; ++i) {
        apexes[i] = apex_between(corners[i], flanks[(i + count - 1) % count], flanks[i], optics);
    }
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < count; ++i) {
        add_flank(pieces, flanks[i], {apexes[i]}, {apexes[(i + 1) % count]}, optics.blur / samples_per_blur);
    }
    return pieces;
}

/// The sample at which the loop is most curved, and so in no line.
int most_curved(const Loop& loop) {
    constexpr int reach = 4 * samples_per_blur;
    std::vector<double> bulges(loop.size());
    for (int i = 0; i < loop.size(); ++i) bulges[i] = distance_to_segment(loop[i], loop[i - reach], loop[i + reach]);
    return int(std::ranges::max_element(bulges) - bulges.begin());
}

std::vector<Piece> cut_smooth_loop(const Loop& loop, const Optics& optics, double tolerance) {
    const int origin = most_curved(loop);
    Flank flank{loop.stretch(origin, origin + loop.size() - 1)};
    flank.straights = find_straights(flank.samples, false, optics, tolerance);
    if (flank.straights.empty()) {
        std::vector<Point> points = restored(loop.points, true);
        points.push_back(points.front());
        return {{.segments = polyline(points), .periodic = true}};
    }
    // Start again where the first line does.
    const int shift = flank.straights.front().first;
    std::ranges::rotate(flank.samples, flank.samples.begin() + shift);
    for (Straight& straight : flank.straights) straight.first -= shift, straight.last -= shift;
    const End start = end_of(flank.straights.front(), flank.samples.front());
    std::vector<Piece> pieces;
    add_flank(pieces, flank, start, start, optics.blur / samples_per_blur);
    return pieces;
}

}  // namespace

Pieces cut_loop(const Loop& loop, const Coverage& coverage, const Optics& optics, double tolerance) {
    const std::vector<Corner> corners = find_corners(loop, coverage, optics);
    if (corners.empty()) return {cut_smooth_loop(loop, optics, tolerance)};
    return {cut_at_corners(loop, corners, optics, tolerance), corners.size()};
}

}  // namespace glyphspline::tracing
