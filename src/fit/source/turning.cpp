// Total absolute curvature. Corner cutting never adds to it, so a Bézier curve turns no more than its control polygon.

#include "fit/source/turning.hpp"

namespace glyphspline::fitting {
namespace {

/// Sums the turns between directions. An arc tangent is needed only where the turning changes sides or grows large.
class TurningSum {
public:
    void add(Point direction) {
        if (last_ == Point{}) first_ = anchor_ = last_ = direction;
        const double side = cross(last_, direction);
        if (side * cross(anchor_, last_) < 0 || dot(anchor_, direction) <= 0) flush();
        last_ = direction;
        if (dot(anchor_, direction) <= 0) flush();
    }

    double finish(bool closed) {
        if (closed && first_ != Point{}) add(first_);
        flush();
        return total_;
    }

private:
    void flush() {
        total_ += std::abs(angle_between(anchor_, last_));
        anchor_ = last_;
    }

    Point first_;
    Point anchor_;
    Point last_;
    double total_ = 0;
};

bool turns_both_ways(const Bezier& segment) {
    bool left = false;
    bool right = false;
    for (int i = 1; i < segment.degree(); ++i) {
        const double side = cross(segment[i] - segment[i - 1], segment[i + 1] - segment[i]);
        left |= side > 0;
        right |= side < 0;
    }
    return left && right;
}

/// Handles that cross make a loop in the polygon, which the curve may lack.
bool has_crossed_handles(const Bezier& segment) {
    for (int i = 1; i < segment.degree() && segment.degree() > 2; ++i) {
        if (dot(segment[i] - segment[i - 1], segment[i + 1] - segment[i]) < 0) return true;
    }
    return false;
}

/// A polygon that turns gently one way turns as far as its curve. Otherwise the polygons of the halves come nearer.
void add_segment(TurningSum& sum, const Bezier& segment, double no_length, int halvings) {
    constexpr int more_if_crossed = 4;  // The excess is then a whole turn, not a small part of one.
    if ((halvings > 0 && turns_both_ways(segment)) || (halvings > -more_if_crossed && has_crossed_handles(segment))) {
        const auto [before, after] = split(segment, 0.5);
        add_segment(sum, before, no_length, halvings - 1);
        add_segment(sum, after, no_length, halvings - 1);
        return;
    }
    for (int i = 0; i < segment.degree(); ++i) {
        const Point leg = segment[i + 1] - segment[i];
        if (dot(leg, leg) > no_length * no_length) sum.add(leg);
    }
}

}  // namespace

double total_turning(std::span<const Bezier> segments, bool closed, const Goal& goal) {
    const int halvings = goal.fast ? 1 : 3;  // Each leaves about a quarter of the excess.
    TurningSum sum;
    for (const Bezier& segment : segments) add_segment(sum, segment, goal.no_length, halvings);
    return sum.finish(closed);
}

double total_turning(std::span<const Point> polyline, bool closed) {
    TurningSum sum;
    for (std::size_t i = 1; i < polyline.size(); ++i) {
        if (polyline[i] != polyline[i - 1]) sum.add(polyline[i] - polyline[i - 1]);
    }
    return sum.finish(closed);
}

}  // namespace glyphspline::fitting
