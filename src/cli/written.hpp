#pragma once

#include "formats/output.hpp"

namespace glyphspline::cli {

/// Warns of what an output could not hold. False if it misses the curve tolerance.
bool tell_of(const WriteReport& report);

}  // namespace glyphspline::cli
