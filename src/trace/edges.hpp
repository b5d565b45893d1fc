#pragma once

#include <span>
#include <vector>

#include "glyphspline/point.hpp"
#include "trace/coverage.hpp"

namespace glyphspline::tracing {

/// The points of a loop lie half a blur apart, which loses nothing. So a count of them is a length at the picture's own
/// scale, whatever its resolution.
inline constexpr int samples_per_blur = 2;

/// A closed edge, with the ink on its left. Any index is valid: they wrap.
struct Loop {
    std::vector<Point> points;

    [[nodiscard]] int size() const { return int(points.size()); }
    [[nodiscard]] Point operator[](int index) const { return points[(index % size() + size()) % size()]; }

    /// From `first` to `last`, both included, in either direction.
    [[nodiscard]] std::vector<Point> stretch(int first, int last) const;
};

/// Of a closed polygon. The area is negative if it runs clockwise.
double area_of(std::span<const Point> polygon);
double perimeter_of(const std::vector<Point>& polygon);

/// What limits the knowledge of an edge. All in pixels.
struct Optics {
    double blur = 0;   ///< The standard deviation of the Gaussian that has rounded the outline.
    double noise = 0;  ///< The standard deviation of a point across the edge.
    double size = 0;   ///< The longer side of the largest shape, or of a usual letter on a sheet.
};

struct Edges {
    std::vector<Loop> loops;
    Optics optics;
    std::size_t specks = 0;
};

/// Where the ink covers half, without the loops of less area than a disc of the diameter `speck`.
/// The picture holds so many `letters`. Throws Error if none is left, or if there is more edge than any lettering has.
Edges find_edges(const Coverage& coverage, std::optional<double> speck, std::size_t letters = 1);

/// The samples without their noise, and with curves moved back out from where the blur drew them in.
/// The ends of an open stretch stay.
std::vector<Point> restored(const std::vector<Point>& samples, bool closed);

}  // namespace glyphspline::tracing
