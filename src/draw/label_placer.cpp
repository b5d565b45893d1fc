// Greedy placement on a coarse grid, each cell of which holds the cost of covering it.

#include "draw/label_placer.hpp"

#include <numbers>

namespace glyphspline {
namespace {

constexpr double cell_size = 3;
constexpr double line_cost = 1;
constexpr double solid_cost = 6;
constexpr double marker_radius = 3;
constexpr int directions = 16;

/// A label that stands farther than this from its point gets a leader.
constexpr double leader_gap = 15;

template <class Visitor>
void for_each_cell(const Box& box, const Visitor& visit) {
    for (long x = std::lround(box.min.x / cell_size); x <= std::lround(box.max.x / cell_size); ++x) {
        for (long y = std::lround(box.min.y / cell_size); y <= std::lround(box.max.y / cell_size); ++y) visit({x, y});
    }
}

Point clamped(Point point, const Box& box) {
    return {std::clamp(point.x, box.min.x, box.max.x), std::clamp(point.y, box.min.y, box.max.y)};
}

}  // namespace

void LabelPlacer::occupy(const Box& box, double cost) {
    for_each_cell(box, [&](Cell cell) { costs_[cell] = std::max(costs_[cell], cost); });
}

double LabelPlacer::cost_of(const Box& box) const {
    double sum = distance(box.min, clamped(box.min, room_)) + distance(box.max, clamped(box.max, room_));
    sum *= 100 * solid_cost;
    for_each_cell(box, [&](Cell cell) {
        if (const auto found = costs_.find(cell); found != costs_.end()) sum += found->second;
    });
    return sum;
}

void LabelPlacer::avoid_line(std::span<const Point> polyline) {
    constexpr double max_steps = 1000;
    for (std::size_t i = 1; i < polyline.size(); ++i) {
        const int steps = 1 + int(std::min(distance(polyline[i - 1], polyline[i]) / cell_size, max_steps));
        for (int step = 0; step < steps; ++step) {
            const Point point = lerp(polyline[i - 1], polyline[i], double(step) / steps);
            occupy({point, point}, line_cost);
        }
    }
}

void LabelPlacer::avoid_marker(Point center) {
    occupy(inflated({center, center}, marker_radius), solid_cost);
}

void LabelPlacer::write(Point anchor, Point preferred, std::string_view text, Lettering lettering, double gap) {
    const Point half{text_width(text, lettering) / 2 + 1, 0.45 * lettering.size};
    Box best;
    double least = std::numeric_limits<double>::infinity();
    for (const double extra : {0, 4, 12, 24}) {
        for (int i = 0; i < directions; ++i) {
            const Point way = Affine::rotation(2 * std::numbers::pi * i / directions)({1, 0});
            const Point outward = clamped(2 * way, {{-1, -1}, {1, 1}});
            const Point center = anchor + (gap + extra) * way + Point{outward.x * half.x, outward.y * half.y};
            const Box box{center - half, center + half};
            const double cost = cost_of(box) + extra / 3 - dot(way, normalized(preferred));
            if (cost < least) std::tie(least, best) = std::pair(cost, box);
        }
    }
    const Point nearest = clamped(anchor, best);
    if (distance(anchor, nearest) > leader_gap) {
        const std::array leader{anchor + (gap - 1) * normalized(nearest - anchor), nearest};
        canvas_.stroke(leader, {lettering.color.faded(0.6), 0.6});
        avoid_line(leader);
    }
    occupy(inflated(best, 1), solid_cost);
    lettering.align = Align::center;
    canvas_.text(best.center() + Point{0, middle_to_baseline * lettering.size}, text, lettering);
}

}  // namespace glyphspline
