#pragma once

#include <optional>

#include "glyphspline/box.hpp"
#include "glyphspline/document.hpp"

// The page of a drawing, which places it in a font. A document keeps it as the key `view_box`.

namespace glyphspline {

/// In the document's coordinates. Nothing unless the key is there, and has an area.
[[nodiscard]] std::optional<Box> view_box(const Document& document);
void set_view_box(Document& document, const Box& view);

/// The map after which `view` starts at x = 0 and runs from the usual descender to the usual ascender.
[[nodiscard]] Affine placement_in_em(const Box& view, double em);

}  // namespace glyphspline
