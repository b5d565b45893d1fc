#include "grid/guide.hpp"

#include <algorithm>

namespace glyphspline::grid {
namespace {

/// Wang's formula, with some more on a long flat curve so that there are places to split it.
int step_count(const Bezier& segment, double flatness) {
    double bend = 0;
    for (int i = 2; i <= segment.degree(); ++i) {
        bend = std::max(bend, norm(segment[i] - 2 * segment[i - 1] + segment[i - 2]));
    }
    const double for_bend = std::sqrt(segment.degree() * (segment.degree() - 1) * bend / (8 * flatness));
    const double for_length = std::min(polygon_length(segment) / 4, 12.0);
    return int(std::max(for_bend * (segment.is_rational() ? 3 : 1), for_length)) + 1;
}

void measure(std::vector<Station>& stations) {
    const auto turn = [&](std::size_t i) { return distance(stations[i].tangent, stations[i + 1].tangent); };
    double length = 0;
    double turning = 0.2;  // So that the wobble of a nearly straight arc counts for little.
    for (std::size_t i = 0; i + 1 < stations.size(); ++i) {
        const Point chord = stations[i + 1].point - stations[i].point;
        stations[i].heading = normalized(chord);
        length += stations[i].step = norm(chord);
        turning += turn(i);
    }
    for (std::size_t i = 0; i + 1 < stations.size(); ++i) {
        stations[i + 1].place = stations[i].place + stations[i].step / length + turn(i) / turning;
    }
}

double place_at(Guide guide, double share) {
    return std::lerp(guide.front().place, guide.back().place, share);
}

}  // namespace

std::vector<Station> survey(std::span<const Bezier> segments, double flatness) {
    std::vector<Station> stations;
    for (const Bezier& segment : segments) {
        stations.push_back({segment.start(), start_direction(segment, flatness / 16)});
        const int steps = step_count(segment, flatness);
        for (int i = 1; i < steps; ++i) stations.push_back({evaluate(segment, double(i) / steps)});
    }
    stations.push_back({segments.back().end(), end_direction(segments.back(), flatness / 16)});
    for (std::size_t i = 1; i + 1 < stations.size(); ++i) {
        if (stations[i].tangent == Point{}) {
            stations[i].tangent = normalized(stations[i + 1].point - stations[i - 1].point);
        }
    }
    measure(stations);
    return stations;
}

std::size_t chord_at(Guide guide, double share) {
    const Guide inner = guide.subspan(1, guide.size() - 2);
    return std::ranges::upper_bound(inner, place_at(guide, share), {}, &Station::place) - inner.begin();
}

Point point_at(Guide guide, double share) {
    const Guide chord = guide.subspan(chord_at(guide, share), 2);
    const double width = chord[1].place - chord[0].place;
    return lerp(chord[0].point, chord[1].point, width > 0 ? (place_at(guide, share) - chord[0].place) / width : 0);
}

Offset offset_from(Guide guide, Point point, std::size_t& chord) {
    const auto along = [&] { return dot(point - guide[chord].point, guide[chord].heading); };
    while (chord > 0 && along() <= 0) --chord;
    while (chord + 2 < guide.size() && along() >= guide[chord].step) ++chord;
    const Point away = point - guide[chord].point;
    if (chord > 0 && along() < 0) return {normalized(away), norm(away)};
    return {perpendicular(guide[chord].heading), cross(guide[chord].heading, away)};
}

}  // namespace glyphspline::grid
