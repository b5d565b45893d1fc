#pragma once

#include "glyphspline/spline.hpp"

// Exact conics, as rational quadratics with a span of length 1 for each quarter turn or less. Angles are in radians,
// positive from the x axis towards the y axis. All throw Error unless the radii are positive and all else is finite.

namespace glyphspline {

struct Ellipse {
    Point center;
    Point radii{1, 1};
    double rotation = 0;
};

/// A periodic spline of 8 points that starts at the end of the first radius and turns the positive way.
[[nodiscard]] Spline to_spline(const Ellipse& ellipse);
[[nodiscard]] Spline circle(Point center, double radius);

/// The part of an ellipse from `start` through `sweep`, which are angles on the circle of which it is the image.
/// Throws Error unless the sweep is more than 0 and at most a full turn, either way.
[[nodiscard]] Spline arc(const Ellipse& ellipse, double start, double sweep);

/// An arc by its ends, as SVG gives it.
struct EndpointArc {
    Point from;
    Point to;
    Point radii{1, 1};  ///< They grow in proportion if they cannot reach.
    double rotation = 0;
    bool large = false;     ///< Whether it is the longer way round.
    bool positive = false;  ///< SVG's sweep flag: whether its angle increases.
};

/// Its ends are exact. Throws Error if they are equal.
[[nodiscard]] Spline arc(const EndpointArc& ends);

}  // namespace glyphspline
