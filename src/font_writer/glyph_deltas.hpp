#pragma once

#include "font_writer/plan.hpp"

// From the masters of a glyph to its deltas.

namespace glyphspline::font_writer {

/// Gives the slot the glyph's outline and deltas, within `tolerance` at every location. What the outline and the
/// glyph's own bound leave of that goes to inferring deltas.
void draw_masters(Slot& slot, const Glyph& glyph, double tolerance);

/// For a composite: those of its parts' offsets.
void vary_offsets(Slot& slot, const Glyph& glyph);

/// Those of the advance alone, which is `advance` at the default.
[[nodiscard]] std::vector<RegionDeltas> advance_deltas(const Glyph& glyph, int advance);

/// How far storing a composite's transform and offsets moves that part, at any location.
[[nodiscard]] double placement_bound(const Glyph& glyph, std::size_t component);

/// Whether the component is a copy of `base` at every location.
[[nodiscard]] bool is_copy_everywhere(const Glyph& glyph, std::size_t component, const Glyph& base);

}  // namespace glyphspline::font_writer
