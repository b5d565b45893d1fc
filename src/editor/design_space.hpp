#pragma once

#include "editor/request.hpp"
#include "formats/json.hpp"
#include "glyphspline/document.hpp"

// The axes and masters of a variable document, as the page knows them: by a user coordinate for each axis.

namespace glyphspline::editor {

/// The field "location", or else the default.
[[nodiscard]] std::vector<Variation> variations_in(const Fields& fields, const Document& header);
[[nodiscard]] Location location_in(const Fields& fields, const Document& header);

/// Of the masters that can be edited beside the default: the glyph's or, while it does not vary, the font's.
[[nodiscard]] std::vector<Region> editable_regions(const Glyph& glyph, const Document& header);

[[nodiscard]] Json axes_view(const Document& header);

/// The default and those masters, each with its name and whether it lies at `location`.
[[nodiscard]] Json masters_view(const Glyph& glyph, const Document& header, const Location& location);

}  // namespace glyphspline::editor
