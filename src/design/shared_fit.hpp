#pragma once

#include <array>
#include <span>

#include "design/course.hpp"

namespace glyphspline::design {

struct SharedFit {
    std::array<Spline, 2> splines;
    double error_bound = 0;
};

/// The two courses from the first link to the last, as lines or as cubics on the same knots, which pass linked places
/// at about the same parameter. They are periodic unless the links start with a cut.
SharedFit fit_on_shared_knots(const std::array<const Course*, 2>& courses, std::span<const Link> links,
                              double tolerance);

}  // namespace glyphspline::design
