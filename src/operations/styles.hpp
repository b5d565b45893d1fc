#pragma once

#include "operations/table.hpp"

// The two operations that make another style of a whole font.

namespace glyphspline::operations {

/// From the glyphs if they include the letters that tell, and otherwise from the font of `header`.
[[nodiscard]] design::Proportions proportions_of(std::span<const Glyph> glyphs, const Document& header, double em);

/// `bases` has what the call made of each component's base.
[[nodiscard]] Changed emboldened(const Glyph& glyph, std::span<const Glyph* const> bases, const Call& call);

[[nodiscard]] Changed slanting(Glyph glyph, const Call& call);

/// The italic angle, if the call changes that.
void update_info(DocumentInfo& info, const Call& call);

}  // namespace glyphspline::operations
