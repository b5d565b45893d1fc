#pragma once

#include "glyphspline/font.hpp"

// A variable font's masters. The font must be at its default location.

namespace glyphspline {

/// With a master for each region in which its outline, its advance or its anchors vary. Nothing is rounded.
[[nodiscard]] Glyph variable_glyph(const Font& font, std::uint32_t id);

/// With the maps of `avar`.
[[nodiscard]] std::vector<DesignAxis> design_axes(const Font& font);

/// Adds the axes, the named instances, and a master for each region of the metrics and of GPOS.
/// Kerning stays in the source, as for a static font.
void add_design_space(const Font& font, Document& header);

/// Measures the kerning of the document's default and of each of its masters.
void add_master_kerning(const Font& font, Document& document, int threads);

/// Where any glyph or table has a master, in order, and without the default.
[[nodiscard]] std::vector<Location> master_locations(const Font& font);

}  // namespace glyphspline
