#pragma once

#include <span>

#include "glyphspline/document.hpp"

namespace glyphspline {

/// The static document at a location in user coordinates, with the rules applied. Axes not named are at their default.
/// Throws Error for a tag that is not an axis, and for a value outside its axis.
[[nodiscard]] Document instantiate(Document document, std::span<const Variation> location);

}  // namespace glyphspline
