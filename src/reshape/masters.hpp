#pragma once

#include <functional>
#include <span>

#include "glyphspline/glyph.hpp"

// Edits of a variable glyph, made on its masters as static glyphs. A static glyph is its own only master.

namespace glyphspline {

/// To the precision of a font's coordinates. An axis that either lacks is at its default.
[[nodiscard]] bool is_same_location(const Location& a, const Location& b);

/// It is given a master and its location.
using MasterEdit = std::function<Glyph(Glyph, const Location&)>;

/// The glyph with every master edited, after gaining those of `more`. Its bound is the largest of theirs.
/// Throws Error if the edit leaves them incompatible.
[[nodiscard]] Glyph edit_masters(const Glyph& glyph, const MasterEdit& edit, std::span<const Region> more = {});

/// `with_contours` for every master: the outline and the bound of `other`, with the glyph's own advances and anchors.
[[nodiscard]] Glyph with_outline_of(const Glyph& glyph, const Glyph& other);

/// Whether the contours are equal in every master.
[[nodiscard]] bool same_outlines(const Glyph& a, const Glyph& b);

}  // namespace glyphspline
