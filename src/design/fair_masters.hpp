#pragma once

#include "fit/variable_fit.hpp"

namespace glyphspline::design {

/// A cubic with simple knots and even curvature for each master, within the tolerance at every location.
std::optional<fitting::SharedFit> fair_masters(const fitting::MasterTargets& masters, const fitting::Goal& goal,
                                               double em);

}  // namespace glyphspline::design
