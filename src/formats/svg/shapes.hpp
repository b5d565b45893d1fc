#pragma once

#include <string_view>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::svg {

/// The geometry of one element, in its own coordinates.
struct Shape {
    std::vector<Contour> contours;

    /// The data from its first mistake on. As in a viewer, what comes before that counts.
    std::string_view unread;
};

/// What is `filled` is closed, unless it has no inside to fill. All else is centre lines.
[[nodiscard]] Shape parse_path(std::string_view data, bool filled);

/// A polygon's or a polyline's.
[[nodiscard]] Shape parse_points(std::string_view points, bool closed, bool filled);

[[nodiscard]] Shape rectangle(Point corner, Point size, Point radii, bool filled);
[[nodiscard]] Shape ellipse(Point center, Point radii, bool filled);
[[nodiscard]] Shape line(Point from, Point to);

}  // namespace glyphspline::svg
