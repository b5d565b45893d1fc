#pragma once

#include <optional>

#include "glyphspline/spline.hpp"

namespace glyphspline {

/// Whether the knot `u` of a spline can lose a copy and leave a spline with the same domain, or period.
bool is_removable(const Spline& spline, double u);

/// The curve without one copy of a removable knot, or nothing if that would move it by more than `limit`.
std::optional<Spline> try_removal(const Spline& spline, double u, double limit);

}  // namespace glyphspline
