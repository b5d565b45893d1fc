// As in Huerta Tipográfica's Letterspacer: the white within a side's own profile, down to some depth, counts towards
// its bearing.

#include "trace/sheet/spacing.hpp"

#include <algorithm>
#include <array>

namespace glyphspline::tracing {
namespace {

// In ems.
constexpr double stem_bearing = 0.07;
constexpr double deepest_white = 0.08;
constexpr double most_overhang = 0.06;  // Of a tail or a hook, above or below the zone.
constexpr double zone_height = 0.7;

constexpr double share_of_white = 0.8;

/// Where the side towards `direction`, which is 1 or -1, ends with its bearing.
double side_of(std::span<const Point> points, double direction) {
    constexpr double nowhere = -std::numeric_limits<double>::infinity();
    std::array<double, 28> profile{};
    profile.fill(nowhere);
    double extreme = nowhere;
    for (const Point point : points) {
        extreme = std::max(extreme, direction * point.x);
        if (point.y < 0 || point.y >= zone_height) continue;
        double& reach = profile[std::size_t(point.y / zone_height * profile.size())];
        reach = std::max(reach, direction * point.x);
    }
    const double edge = std::ranges::max(profile);
    if (edge == nowhere) return direction * (extreme + stem_bearing / 2);
    double white = 0;
    double bands = 0;
    for (const double reach : profile) {
        if (reach != nowhere) white += std::min(edge - reach, deepest_white), ++bands;
    }
    return direction * std::max(edge + stem_bearing - share_of_white * white / bands, extreme - most_overhang);
}

}  // namespace

Interval optical_extent(std::span<const Loop> loops, double baseline, double slant, double em) {
    constexpr double pivot = 0.25;  // In ems: half the x-height, where a slanted letter keeps its place.
    std::vector<Point> upright;
    for (const Loop& loop : loops) {
        for (const Point point : loop.points) {
            const double y = (point.y - baseline) / em;
            upright.push_back({point.x / em - slant * (y - pivot), y});
        }
    }
    return {em * side_of(upright, -1), em * side_of(upright, 1)};
}

}  // namespace glyphspline::tracing
