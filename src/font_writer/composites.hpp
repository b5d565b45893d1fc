#pragma once

#include "font_writer/plan.hpp"

// Which glyphs a TrueType font stores as composites.

namespace glyphspline::font_writer {

/// Sets `is_composite` and `parts` of the slots that can be, and returns their ids, each after those of its parts.
[[nodiscard]] std::vector<std::uint32_t> choose_composites(Plan& plan);

/// For each slot, how far its outline may move on the grid, so that composites that enlarge it or round its offset
/// still keep the curve tolerance.
[[nodiscard]] std::vector<double> part_tolerances(const Plan& plan, const std::vector<std::uint32_t>& composites);

/// Whether the composite, made of its parts as they are now drawn, has the fill that it should within the tolerance.
[[nodiscard]] bool is_faithful(const Plan& plan, std::uint32_t id);

/// For a glyph with masters: how far the font's glyph is from it, at any location. `with_fits` adds the bound of
/// each outline's own fit, part by part.
[[nodiscard]] double variable_bound(const Plan& plan, std::uint32_t id, bool with_fits = false);

/// With the numbers that a composite's record can hold.
[[nodiscard]] Affine as_stored(const Affine& placement);

/// Names the composites of the document or its source that the font holds as outlines.
void report_decomposed(Plan& plan);

}  // namespace glyphspline::font_writer
