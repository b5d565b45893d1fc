#include "font/outline.hpp"

#include "error/refuse.hpp"
#include "spline/assembly.hpp"

namespace glyphspline {
namespace {

constexpr double no_length = 0.001;  // In font units. A segment this short is rounding noise.

}  // namespace

void Outline::move_to(Point start) {
    loops_.push_back({{start}, {}});
}

void Outline::draw(std::initializer_list<Point> points) {
    if (loops_.empty()) move_to({});
    Loop& loop = loops_.back();
    loop.points.insert(loop.points.end(), points);
    loop.degrees.push_back(std::uint8_t(points.size()));
}

void Outline::undo() {
    Loop& loop = loops_.back();
    loop.points.resize(loop.points.size() - loop.degrees.back());
    loop.degrees.pop_back();
}

void Outline::restore_implied_points(double slack) {
    for (auto& [points, degrees] : loops_) {
        std::size_t joint = 0;
        for (std::size_t i = 0; i < degrees.size(); ++i) {
            joint += degrees[i];
            const bool is_seam = i + 1 == degrees.size();
            if (degrees[i] != 2 || degrees[is_seam ? 0 : i + 1] != 2) continue;
            if (is_seam && points.back() != points.front()) continue;
            const Point middle = (points[joint - 1] + points[is_seam ? 1 : joint + 1]) / 2;
            if (distance(points[joint], middle) > slack) continue;
            points[joint] = middle;
            if (is_seam) points.front() = middle;
        }
    }
}

bool Outline::agrees_with(const Outline& other, double reach) const {
    return lies_near(other, reach) && other.lies_near(*this, reach);
}

bool Outline::lies_near(const Outline& other, double reach) const {
    std::vector<Point> targets;
    for (const Loop& loop : other.loops_) targets.insert(targets.end(), loop.points.begin(), loop.points.end());

    // The points come in much the same order, so each search starts where the last one ended.
    std::size_t at = 0;
    const auto has_partner = [&](Point point) {
        for (std::size_t tried = 0; tried < targets.size(); ++tried, at = (at + 1) % targets.size()) {
            if (std::abs(targets[at].x - point.x) <= reach && std::abs(targets[at].y - point.y) <= reach) return true;
        }
        return false;
    };
    return std::ranges::all_of(loops_, [&](const Loop& loop) {
        Box box;
        for (const Point point : loop.points) box.include(point);
        return box.longer_side() <= reach || std::ranges::all_of(loop.points, has_partner);
    });
}

bool Outline::has_gap(const Loop& loop) {
    return distance(loop.points.front(), loop.points.back()) >= closing_gap;
}

std::vector<Bezier> Outline::closed_segments(Loop loop, bool with_line) {
    auto& [points, degrees] = loop;
    const Point start = points.front();
    const Point end = points.back();
    if (with_line) {
        points.push_back(start);
        degrees.push_back(1);
    } else if (!degrees.empty()) {
        std::replace(points.end() - degrees.back(), points.end(), end, start);
    }

    std::vector<Bezier> segments;
    segments.reserve(degrees.size());
    std::span<const Point> rest = points;
    for (const std::size_t degree : degrees) {
        segments.emplace_back(rest.first(degree + 1));
        rest = rest.subspan(degree);
    }
    return segments;
}

std::vector<Contour> Outline::to_contours() const {
    std::vector<Contour> contours;
    contours.reserve(loops_.size());
    for (const Loop& loop : loops_) {
        std::vector<Bezier> segments = closed_segments(loop, has_gap(loop));
        std::erase_if(segments, [](const Bezier& segment) { return polygon_length(segment) <= no_length; });
        if (!segments.empty()) contours.push_back(to_contour(segments, true));
    }
    return contours;
}

std::vector<std::vector<Contour>> Outline::to_compatible_contours(std::span<const Outline> masters) {
    const std::vector<Loop>& loops = masters.front().loops_;
    for (const Outline& master : masters) {
        if (!std::ranges::equal(master.loops_, loops, {}, &Loop::degrees, &Loop::degrees))
            refuse_input("its masters have different segments");
    }
    std::vector<std::vector<Contour>> contours(masters.size());
    for (std::size_t i = 0; i < loops.size(); ++i) {
        const bool with_line = std::ranges::any_of(masters, [&](const Outline& one) { return has_gap(one.loops_[i]); });
        std::vector<std::vector<Bezier>> segments;
        for (const Outline& master : masters) segments.push_back(closed_segments(master.loops_[i], with_line));
        std::vector<Contour> one_each = glyphspline::to_compatible_contours(segments, true, no_length);
        for (std::size_t m = 0; m < one_each.size(); ++m) contours[m].push_back(std::move(one_each[m]));
    }
    return contours;
}

}  // namespace glyphspline
