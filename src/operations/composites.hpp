#pragma once

#include "operations/table.hpp"

namespace glyphspline::operations {

/// What `call` makes of a composite. `bases` has what it made of each component's base, or null if it was not applied
/// to that. The result keeps its components only if they give what the call would make of the whole outline.
[[nodiscard]] Changed change_composite(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases);

}  // namespace glyphspline::operations
