#include "formats/designspace/placement.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "spline/variation_model.hpp"

namespace glyphspline::designspace {
namespace {

constexpr double no_deviation = 1e-6;

void add_location(std::vector<Location>& locations, const Location& location) {
    if (std::ranges::find(locations, location) == locations.end()) locations.push_back(location);
}

double largest_difference(const Glyph& a, const Glyph& b) {
    double most = std::abs(a.advance.value_or(0) - b.advance.value_or(0));
    const auto compare = [&](Point p, Point q) { most = std::max(most, distance(p, q)); };
    for (std::size_t c = 0; c < a.contours.size(); ++c) {
        for (std::size_t s = 0; s < a.contours[c].splines.size(); ++s) {
            const std::vector<Point>& points = a.contours[c].splines[s].points();
            for (std::size_t i = 0; i < points.size(); ++i) compare(points[i], b.contours[c].splines[s].points()[i]);
        }
    }
    for (std::size_t i = 0; i < a.components.size(); ++i)
        compare(a.components[i].transform({}), b.components[i].transform({}));
    for (std::size_t i = 0; i < a.anchors.size(); ++i) compare(a.anchors[i].position, b.anchors[i].position);
    return most;
}

/// Both glyphs are multilinear between the coordinates at which a region bends, so the largest difference is at a
/// corner of that grid. Infinite if there are too many corners to try.
double deviation_between(const Glyph& a, const Glyph& b) {
    constexpr std::size_t most_corners = 1024;
    std::vector<Region> regions = regions_of(a);
    if (regions.empty() || std::ranges::is_permutation(regions, regions_of(b))) return 0;
    std::ranges::copy(regions_of(b), std::back_inserter(regions));
    std::vector<Region> corners(1);
    for (std::size_t axis = 0; axis < regions[0].size(); ++axis) {
        std::set<double> bends{0};
        for (const Region& region : regions) bends.insert({region[axis].start, region[axis].peak, region[axis].end});
        if (corners.size() * bends.size() > most_corners) return INFINITY;
        for (const Region& corner : std::exchange(corners, {})) {
            for (const double at : bends) corners.emplace_back(corner).push_back({at, at, at});
        }
    }
    const std::vector<Glyph> first = split_masters(a, corners);
    const std::vector<Glyph> second = split_masters(b, corners);
    double most = 0;
    for (std::size_t i = 0; i < first.size(); ++i) most = std::max(most, largest_difference(first[i], second[i]));
    return most;
}

PlacedGlyph placed_at(const Glyph& glyph, std::span<const Location> locations) {
    const std::vector<Region> regions = regions_for(locations);
    PlacedGlyph placed{join_masters(split_masters(glyph, regions), regions)};
    placed.deviation = deviation_between(glyph, placed.glyph);
    return placed;
}

}  // namespace

std::vector<Location> full_locations(const Document& document) {
    std::vector<Location> locations{Location(document.axes.size())};
    for (const DocumentMaster& master : document.masters) add_location(locations, peak_of(master.region));
    const auto first = std::ranges::find_if(document.glyphs, [](const Glyph& glyph) { return !glyph.masters.empty(); });
    if (first == document.glyphs.end()) return locations;
    for (const Master& master : first->masters) {
        const auto is_there = [peak = peak_of(master.region)](const Master& other) {
            return peak_of(other.region) == peak;
        };
        const auto agrees = [&](const Glyph& glyph) {
            return glyph.masters.empty() || std::ranges::any_of(glyph.masters, is_there);
        };
        if (std::ranges::all_of(document.glyphs, agrees)) add_location(locations, peak_of(master.region));
    }
    return locations;
}

PlacedGlyph place_masters(const Glyph& glyph, std::span<const Location> full) {
    PlacedGlyph placed = placed_at(glyph, full);
    if (placed.deviation <= no_deviation) return placed;
    std::vector<Location> locations(full.begin(), full.end());
    for (const Master& master : glyph.masters) add_location(locations, peak_of(master.region));
    return placed_at(glyph, locations);
}

}  // namespace glyphspline::designspace
