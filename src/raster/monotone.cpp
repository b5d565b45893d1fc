#include "raster/monotone.hpp"

#include <cmath>
#include <utility>

#include "error/refuse.hpp"

namespace glyphspline {
namespace {

Point mix(Point a, Point b, double t) {
    return a + t * (b - a);
}

std::pair<Segment, Segment> split(const Segment& segment, double t) {
    const auto& [start, first, second, end, degree] = segment;
    const Point after_start = mix(start, first, t);
    const Point before_end = mix(second, end, t);
    if (degree == 3) {
        const Point between = mix(first, second, t);
        const Point before = mix(after_start, between, t);
        const Point after = mix(between, before_end, t);
        const Point cut = mix(before, after, t);
        return {{start, after_start, before, cut, 3}, {cut, after, before_end, end, 3}};
    }
    const Point cut = mix(after_start, before_end, t);
    if (degree == 1) return {Segment::line(start, cut), Segment::line(cut, end)};
    return {{start, after_start, after_start, cut, 2}, {cut, before_end, before_end, end, 2}};
}

/// One coordinate of a segment, less that of its start, as t (linear + t (square + t cube)).
struct Polynomial {
    double linear, square, cube;

    [[nodiscard]] double operator()(double t) const { return t * (linear + t * (square + t * cube)); }
    [[nodiscard]] double slope(double t) const { return linear + t * (2 * square + 3 * t * cube); }
};

Polynomial polynomial_of(const Segment& segment, double Point::* axis) {
    const double first = segment.first.*axis - segment.start.*axis;
    const double second = segment.second.*axis - segment.start.*axis;
    const double end = segment.end.*axis - segment.start.*axis;
    if (segment.degree == 1) return {end, 0, 0};
    if (segment.degree == 2) return {2 * first, end - 2 * first, 0};
    return {3 * first, 3 * (second - 2 * first), end + 3 * (first - second)};
}

/// The root of the polynomial without its cube is the answer up to degree 2, and starts Newton's method otherwise.
double parameter_at(const Segment& graph, double x) {
    const Polynomial along = polynomial_of(graph, &Point::x);
    const double goal = x - graph.start.x;
    const double discriminant = along.linear * along.linear + 4 * (along.square + along.cube) * goal;
    double t = std::clamp(2 * goal / (along.linear + std::sqrt(std::max(discriminant, 0.0))), 0.0, 1.0);
    if (graph.degree < 3) return t;
    constexpr double close_enough = 1e-11;
    for (double low = 0, high = 1; high - low > close_enough;) {
        const double excess = along(t) - goal;
        (excess > 0 ? high : low) = t;
        const double step = excess / along.slope(t);
        if (std::abs(step) <= close_enough) break;
        t = low < t - step && t - step < high ? t - step : (low + high) / 2;
    }
    return t;
}

/// A graph's chord, and how far above and below that it can lie: a fat line.
struct Band {
    Point origin;
    double slope, above, below;

    [[nodiscard]] double at(double x) const { return origin.y + slope * (x - origin.x); }
    [[nodiscard]] double thickness() const { return above + below; }
};

Band band_of(const Segment& graph) {
    constexpr std::array pull{0.0, 0.0, 0.5, 0.75};  // By degree: the most weight that the inner points ever have.
    const Band chord{graph.start, (graph.end.y - graph.start.y) / (graph.end.x - graph.start.x)};
    const double first = pull[graph.degree] * (graph.first.y - chord.at(graph.first.x));
    const double second = pull[graph.degree] * (graph.second.y - chord.at(graph.second.x));
    return {chord.origin, chord.slope, std::max({first, second, 0.0}), -std::min({first, second, 0.0})};
}

/// Whether, seen from their starts, all of `left` lies to the left of all of `right`.
bool fan_out(const Segment& right, const Segment& left) {
    double least = 0;
    for (const Point a : {right.first, right.second, right.end}) {
        for (const Point b : {left.first, left.second, left.end})
            least = std::min(least, cross(a - right.start, b - left.start));
    }
    return least == 0;
}

/// The ways in which graphs commonly touch without crossing, which no bands can show.
bool only_touch(const Segment& lower, const Segment& upper) {
    if (lower.start == upper.start && (lower == upper || fan_out(lower, upper))) return true;
    return lower.end == upper.end && fan_out(upper.reversed(), lower.reversed());
}

}  // namespace

MonotoneParts split_at_extremes(Segment segment) {
    if (!is_finite(segment.start + segment.first + segment.second + segment.end)) {
        refuse("a path's coordinates must be finite");
    }
    constexpr double margin = 1e-7;  // An extreme this near an end lies beyond it by rounding alone.
    std::array<double, 4> cuts{1, 1, 1, 1};
    double* cut = cuts.data();
    for (const auto axis : {&Point::x, &Point::y}) {
        const auto [linear, square, cube] = polynomial_of(segment, axis);
        const double discriminant = square * square - 3 * cube * linear;
        if (!(discriminant > 0)) continue;
        const double stable = -square - std::copysign(std::sqrt(discriminant), square);
        for (const double root : {linear / stable, stable / (3 * cube)}) {
            if (root > margin && root < 1 - margin) *cut++ = root;
        }
    }
    std::ranges::sort(cuts);
    MonotoneParts result{{segment}, 1};
    double done = 0;
    for (const double t : cuts) {
        if (t == 1 || t - done < margin) continue;
        Segment& rest = result.parts[result.count - 1];
        std::tie(rest, result.parts[result.count]) = split(rest, (t - done) / (1 - done));
        ++result.count;
        done = t;
    }
    return result;
}

Segment part_between(Segment graph, double left, double right) {
    if (left > graph.start.x) {
        graph = split(graph, parameter_at(graph, left)).second;
        graph.start.x = left;
    }
    if (right < graph.end.x) {
        graph = split(graph, parameter_at(graph, right)).first;
        graph.end.x = right;
    }
    return graph;
}

[[gnu::flatten]] double RiseFinder::search(const Segment& lower, const Segment& upper, double from) {
    const double left = std::max({from, lower.start.x, upper.start.x});
    const double right = std::min(lower.end.x, upper.end.x);
    if (left >= right) return never;
    if (lower.bottom() > upper.top() + tolerance_) return left;
    ++comparisons_;

    const Band low = band_of(lower);
    const Band high = band_of(upper);
    const double at_left = low.at(left) - high.at(left) - tolerance_;
    const double at_right = low.at(right) - high.at(right) - tolerance_;
    if (std::max(at_left, at_right) + low.above + high.below <= 0) return never;
    if (at_left - low.below - high.above > 0) return left;
    if (!(low.thickness() + high.thickness() > tolerance_ / 2)) {
        if (at_left > 0) return left;
        return at_right > 0 ? left + (right - left) * at_left / (at_left - at_right) : never;
    }
    if (only_touch(lower, upper)) return never;

    const bool splits_lower = low.thickness() > high.thickness();
    const auto [first, second] = split(splits_lower ? lower : upper, 0.5);
    for (const Segment* half : {&first, &second}) {
        const double rise = splits_lower ? first_rise(*half, upper, from) : first_rise(lower, *half, from);
        if (rise != never) return rise;
    }
    return never;
}

}  // namespace glyphspline
