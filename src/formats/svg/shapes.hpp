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

    /// Subpaths of no length, on which only the caps of a stroke show.
    std::vector<Point> dots;
};

/// When a subpath that does not say so is closed.
enum class Closing {
    filled,          ///< Always, unless it has no inside to fill.
    if_it_returns,   ///< To its start.
    if_it_is_smooth  ///< There too, so that a join looks as its two caps would.
};

/// What is not filled is centre lines.
[[nodiscard]] Shape parse_path(std::string_view data, Closing closing);

/// A polygon's or a polyline's.
[[nodiscard]] Shape parse_points(std::string_view points, bool closed, Closing closing);

[[nodiscard]] Shape rectangle(Point corner, Point size, Point radii, bool filled);
[[nodiscard]] Shape ellipse(Point center, Point radii, bool filled);
[[nodiscard]] Shape line(Point from, Point to);

}  // namespace glyphspline::svg
