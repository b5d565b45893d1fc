#pragma once

#include "glyphspline/document.hpp"

namespace glyphspline {

/// The document with the contours of every component copied anew from its base glyph, so that á follows an edit of a.
/// A composite's `error_bound` follows from its bases'. Where a base is not in the document, its copies stay.
/// Throws Error, naming the glyph, for components that form a cycle or nest past 100 levels.
[[nodiscard]] Document rebuild_components(Document document);

/// The same outline as the glyph's own contours, with no components.
[[nodiscard]] Glyph decompose(Glyph glyph);

}  // namespace glyphspline
