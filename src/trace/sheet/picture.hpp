#pragma once

#include <string>

#include "trace/sheet/baselines.hpp"

namespace glyphspline::tracing {

/// SVG of each letter in its box and under its character, on numbered baselines. Letters are about `size` tall.
std::string draw_found(std::span<const Letter> letters, const Baselines& baselines, double size);

}  // namespace glyphspline::tracing
