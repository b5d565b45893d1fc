// TrueType implies an on-curve point halfway between two off-curve points, so a smooth joint costs nothing once its
// handles are equally long. Each point in turn is taken out, and the handles around the gap are fitted again. An
// extreme keeps its coordinate, and only slides along its tangent.

#include <algorithm>

#include "glyphspline/measure.hpp"
#include "grid/pieces.hpp"
#include "grid/reduce/joint.hpp"
#include "grid/reduce/reduce.hpp"
#include "grid/reduce/sampled_source.hpp"

namespace glyphspline::grid {
namespace {

Box bounds_of(std::span<const Bezier> segments) {
    Box box;
    for (const Bezier& segment : segments) box.include(bounds(segment));
    return box;
}

/// Whether both lead the same way in x and in y, or else both not at all.
bool in_one_quadrant(Point a, Point b) {
    return (a.x <=> 0) == (b.x <=> 0) && (a.y <=> 0) == (b.y <=> 0);
}

class Decimator {
public:
    Decimator(const GridContour& contour, const SampledSource& source) : source_(source) {
        for (const GridPoint& point : contour.points) ring_.push_back({point});
        double t = source.parameter_of(start_of(0));
        for (int i = 0; i < size(); ++i) t = locate(i, t);
    }

    [[nodiscard]] int size() const { return int(ring_.size()); }

    [[nodiscard]] GridContour contour() const {
        GridContour contour;
        for (const Entry& entry : ring_) contour.points.push_back(entry);
        return contour;
    }

    /// Tries to do without the on-curve point `i`.
    bool imply(int i) {
        if (!at(i).on_curve || at(i - 1).on_curve || at(i + 1).on_curve) return false;
        const Point before = at(i).at - at(i - 1).at;
        const Point after = at(i + 1).at - at(i).at;
        if (!in_one_quadrant(before, after) || std::abs(angle_between(before, after)) > smooth_turn) return false;
        return refit(i, i, std::nullopt);
    }

    /// Tries to make one of the off-curve points `i` and `i` + 1.
    bool merge_handles(int i) {
        if (at(i).on_curve || at(i + 1).on_curve || is_axis_aligned(at(i + 1).at - at(i).at)) return false;
        Point merged = (at(i).at + at(i + 1).at) / 2;
        for (const auto axis : {&Point::x, &Point::y}) {
            if (at(i - 1).at.*axis == at(i).at.*axis) merged.*axis = at(i).at.*axis;
            if (at(i + 2).at.*axis == at(i + 1).at.*axis) merged.*axis = at(i + 1).at.*axis;
        }
        return refit(i, i + 1, merged);
    }

private:
    struct Entry : GridPoint {
        double t = 0;  ///< On the source, in its first period: of `start_of` this point.
    };

    [[nodiscard]] std::size_t wrapped(int i) const { return std::size_t((i % size() + size()) % size()); }
    [[nodiscard]] const Entry& at(int i) const { return ring_[wrapped(i)]; }

    /// An on-curve point itself, or where the quadratic of an off-curve point starts.
    [[nodiscard]] Point start_of(int i) const {
        if (at(i).on_curve) return at(i).at;
        return at(i - 1).on_curve ? at(i - 1).at : (at(i - 1).at + at(i).at) / 2;
    }

    [[nodiscard]] Bezier segment(int i) const {
        return at(i).on_curve ? Bezier{at(i).at, start_of(i + 1)} : Bezier{start_of(i), at(i).at, start_of(i + 1)};
    }

    /// Gives a point its parameter, and returns that of the next.
    double locate(int i, double t) {
        t = ring_[wrapped(i)].t = std::fmod(t, source_.period());
        return at(i).on_curve && !at(i + 1).on_curve ? t : source_.parameter_after(t, segment(i));
    }

    [[nodiscard]] Joint joint(int i) const {
        return {at(i).at, arriving(segment(i - 1)), leaving(segment(at(i + 1).on_curve ? i : i + 1))};
    }

    /// At a point that is implied, the handle stays.
    [[nodiscard]] End pinned(Point point, int handle) const {
        return {point, normalized(at(handle).at - point), Tangent::required, at(handle).at};
    }

    /// Replaces the points from `from` to `to` by `handle`, if the off-curve points around them can make up for it.
    bool refit(int from, int to, std::optional<Point> handle) {
        const int reach = std::min(5, (size() - (to - from + 1)) / 2);
        int first = from;
        int last = to;
        while (from - first < reach && !at(first - 1).on_curve) --first;
        while (last - to < reach && !at(last + 1).on_curve) ++last;
        const bool starts_on = at(first - 1).on_curve;
        const bool ends_on = at(last + 1).on_curve;
        if (size() <= 4) return false;

        std::vector<Point> polygon{start_of(first)};
        std::vector<Bezier> old;
        for (int i = first; i <= last; ++i) {
            if (i < from || i > to) polygon.push_back(at(i).at);
            if (i == from && handle) polygon.push_back(*handle);
            if (!at(i).on_curve) old.push_back(segment(i));
        }
        polygon.push_back(start_of(last + 1));
        if (std::ranges::adjacent_find(polygon) != polygon.end()) return false;

        const double t = at(first).t;
        const double last_t = at(last + 1).t;
        const std::vector<fitting::Sample> stretch = source_.samples(t, last_t + (last_t > t ? 0 : source_.period()));
        if (stretch.empty()) return false;
        const Joint head = joint(first - 1);
        const Joint tail = joint(last + 1);
        GridCurve curve(2, source_.aim());
        curve.start_from(polygon, stretch,
                         starts_on ? head.start(head.before, polygon[1]) : pinned(polygon.front(), first),
                         ends_on ? tail.end(polygon.end()[-2]) : pinned(polygon.back(), last));
        if (!fit_on_grid(curve)) return false;

        const std::vector<Bezier> fit = to_beziers(curve);
        const Side leaves = leaving(fit.front());
        const Side arrives = arriving(fit.back());
        const bool is_loop = wrapped(first - 1) == wrapped(last + 1);
        if (starts_on && !head.allows(is_loop ? arrives : head.before, leaves)) return false;
        if (ends_on && !is_loop && !tail.allows(arrives, tail.after)) return false;
        const Box box = bounds_of(fit);
        const Box old_box = bounds_of(old);
        if (distance(box.min, old_box.min) + distance(box.max, old_box.max) > 0.02) return false;
        if (ripples(fit, old) || !source_.holds(fit, stretch, curve.error())) return false;
        replace(first, last, std::span(curve.points()).subspan(1, curve.handle_count()));
        return true;
    }

    /// By one point fewer.
    void replace(int first, int last, std::span<const Point> handles) {
        double t = at(first).t;
        for (int i = first; i < last; ++i) ring_[wrapped(i)] = {{handles[i - first], false}};
        const std::size_t start = wrapped(first);
        const std::size_t gone = wrapped(last);
        ring_.erase(ring_.begin() + std::ptrdiff_t(gone));
        for (int i = 0; i < std::ssize(handles); ++i) t = locate(int(start) - int(gone < start) + i, t);
    }

    const SampledSource& source_;
    std::vector<Entry> ring_;
};

}  // namespace

GridContour decimate_quadratics(const GridContour& contour, const SampledSource& source) {
    Decimator decimator(contour, source);
    for (int i = 0; i < decimator.size(); ++i) decimator.imply(i);
    for (int i = 0; i < decimator.size(); ++i) {
        while (decimator.merge_handles(i)) continue;
    }
    return decimator.contour();
}

}  // namespace glyphspline::grid
