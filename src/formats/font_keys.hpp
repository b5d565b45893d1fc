#pragma once

#include "glyphspline/document.hpp"

// The keys `components`, `component`, `anchors` and `info`. The first release left them to its users, so they follow
// the rules of known_keys.hpp.

namespace glyphspline {

/// Fills the fields from those keys that have not been read yet, or that a program has set or erased since.
void read_font_keys(Document& header);
void read_font_keys(Glyph& glyph);

/// Brings the keys up to date with the fields. A user's own key of another shape stays.
void write_font_keys(const Document& header, UnknownKeys& keys);
void write_font_keys(const Glyph& glyph, UnknownKeys& keys);

/// `is_linked` is whether its glyph's components are written.
void write_font_keys(const Contour& contour, bool is_linked, UnknownKeys& keys);

/// False where a user's own key stands in their way.
[[nodiscard]] bool can_write_components(const Glyph& glyph);

}  // namespace glyphspline
