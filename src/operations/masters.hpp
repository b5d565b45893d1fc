#pragma once

#include "operations/table.hpp"

namespace glyphspline::operations {

/// The call applied to every master of a glyph. `bases` are as for `change_composite`, or none.
/// Throws Error if the operation cannot leave the masters compatible.
[[nodiscard]] Changed change_masters(const Call& call, const Glyph& glyph, std::span<const Changed* const> bases);

}  // namespace glyphspline::operations
