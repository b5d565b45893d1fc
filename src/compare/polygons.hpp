#pragma once

#include <optional>
#include <span>
#include <string>

#include "glyphspline/render.hpp"

// The same control polygons at several degrees.

namespace glyphspline {

struct PolygonRow {
    int degree = 0;
    Glyph curves;
    std::size_t control_points = 0;  ///< As they were typed.
    std::size_t spans = 0;
    double length = 0;

    /// A proved bound on the two-sided Hausdorff distance between each curve and its polygon.
    double distance_from_polygon = 0;

    /// The fewest derivatives that the knots leave continuous; nothing if there is no inner knot.
    std::optional<int> continuity;
};

/// `curves` has a spline for each polygon, of `degree` or of the highest that it can have.
[[nodiscard]] PolygonRow measure_curves(int degree, Glyph curves);

/// The bytes of a sheet with a panel for each row. Counters are holes whichever way they run.
[[nodiscard]] std::string draw_polygon_sheet(std::span<const PolygonRow> rows, const std::string& title,
                                             PictureFormat format);

}  // namespace glyphspline
