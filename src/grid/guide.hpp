#pragma once

#include <span>
#include <vector>

#include "glyphspline/bezier.hpp"

namespace glyphspline::grid {

/// A point of the polyline that stands in for an arc while curves are fitted to it.
struct Station {
    Point point;
    Point tangent;
    Point heading;     ///< The unit direction to the next station.
    double step = 0;   ///< The distance to it.
    double place = 0;  ///< Rises with both length and turning, as the parameter of a good fit does.
};

/// Two or more stations in a row.
using Guide = std::span<const Station>;

/// Stations whose chords lie within about `flatness` of the segments.
[[nodiscard]] std::vector<Station> survey(std::span<const Bezier> segments, double flatness);

/// The chord in which the given share of the guide's places has passed.
[[nodiscard]] std::size_t chord_at(Guide guide, double share);
[[nodiscard]] Point point_at(Guide guide, double share);

/// How far a point lies from the guide, along the unit vector `normal`.
struct Offset {
    Point normal;
    double distance = 0;
};

/// Walks from `chord` to the one that is nearest to `point`, and leaves `chord` there.
[[nodiscard]] Offset offset_from(Guide guide, Point point, std::size_t& chord);

}  // namespace glyphspline::grid
