#pragma once

#include <span>
#include <vector>

#include "design/correspond.hpp"

namespace glyphspline::design {

/// A parameter u on each of several contours.
struct SharedLink {
    std::vector<double> u;
    bool cut = false;  ///< Whether any is a landmark or an end.
};

/// As `correspond`, through the first contour. Closed links start at a cut if they have one.
std::vector<SharedLink> correspond_all(std::span<const LandmarkedContour> contours, std::span<const Box> frames);

}  // namespace glyphspline::design
