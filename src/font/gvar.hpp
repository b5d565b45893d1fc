#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

/// The points after a glyph's own. The first two are at its origin and its advance.
inline constexpr std::size_t phantom_point_count = 4;

/// What one region adds to each of a glyph's points or component offsets, and then to the phantom points.
struct PointDeltas {
    Region region;
    std::vector<Point> deltas;
};

/// IUP along one axis: the delta at a coordinate, from those of the two nearest points that have one.
[[nodiscard]] double inferred_delta(double at, double first, double first_delta, double second, double second_delta);

/// The glyph's regions in `gvar`. Throws Error if the table is damaged, as does the next function.
[[nodiscard]] std::vector<Region> gvar_regions(std::string_view gvar, std::size_t axis_count, std::uint32_t id);

/// Deltas that the table leaves out are inferred within each contour. A composite has no `contour_ends`.
[[nodiscard]] std::vector<PointDeltas> gvar_deltas(std::string_view gvar, std::size_t axis_count, std::uint32_t id,
                                                   std::span<const Point> points,
                                                   std::span<const std::size_t> contour_ends);

/// Moves the points to a location, and returns how far the origin has moved.
Point apply_gvar(std::string_view gvar, std::uint32_t id, const Location& location, std::span<Point> points,
                 std::span<const std::size_t> contour_ends);

}  // namespace glyphspline
