// A recursive XY cut (Nagy and Seth, 1984): the boxes are parted at every gap along one axis, and the parts along the
// other.

#include "design/clusters.hpp"

#include <algorithm>
#include <numeric>

#include "design/limits.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::design {
namespace {

using Cluster = std::vector<std::size_t>;

std::vector<Cluster> parted_along(double Point::* axis, Cluster all, std::span<const Box> boxes) {
    std::ranges::sort(all, {}, [&](std::size_t i) { return boxes[i].min.*axis; });
    std::vector<Cluster> parts;
    double reached = -std::numeric_limits<double>::infinity();
    for (const std::size_t i : all) {
        if (parts.empty() || boxes[i].min.*axis > reached) parts.emplace_back();
        parts.back().push_back(i);
        reached = std::max(reached, boxes[i].max.*axis);
    }
    return parts;
}

/// In the order of their first contours.
std::vector<Cluster> clusters_of(const Glyph& glyph, double reach) {
    std::vector<Box> boxes;
    for (const Contour& contour : glyph.contours) boxes.push_back(inflated(bounds(contour), reach));
    std::vector<Cluster> pending{Cluster(boxes.size())};
    std::iota(pending.front().begin(), pending.front().end(), 0);
    std::vector<Cluster> clusters;
    while (!pending.empty()) {
        std::vector<Cluster> parts = parted_along(&Point::y, std::move(pending.back()), boxes);
        pending.pop_back();
        if (parts.size() == 1) parts = parted_along(&Point::x, std::move(parts.front()), boxes);
        std::ranges::move(parts, std::back_inserter(parts.size() == 1 ? clusters : pending));
    }
    for (Cluster& cluster : clusters) std::ranges::sort(cluster);
    std::ranges::sort(clusters);
    return clusters;
}

}  // namespace

BoundedGlyph by_clusters(const Glyph& glyph, double reach, double tolerance,
                         const std::function<BoundedGlyph(const Glyph&)>& change) {
    constexpr double affordable = 0.1;  // Of the tolerance.
    if (tolerance == 0 || crossing_error(glyph) <= affordable * tolerance) return change(glyph);
    std::vector<Contour> contours;
    double error_bound = 0;
    bool has_changed = false;
    for (const Cluster& cluster : clusters_of(glyph, reach + tolerance)) {
        Glyph part{.name = glyph.name};
        for (const std::size_t i : cluster) part.contours.push_back(glyph.contours[i]);
        BoundedGlyph changed = change(part);
        has_changed = has_changed || changed.glyph.contours != part.contours;
        error_bound = std::max(error_bound, changed.error_bound);
        std::ranges::move(changed.glyph.contours, std::back_inserter(contours));
    }
    return {has_changed ? decompose(with_contours(glyph, std::move(contours))) : glyph, error_bound};
}

}  // namespace glyphspline::design
