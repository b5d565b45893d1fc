#pragma once

#include <string>
#include <string_view>

#include "glyphspline/document.hpp"

// Documents from and to files. Every call throws Error with the file, the line or glyph, and the cause.

namespace glyphspline {

/// The outlines in any file that the program reads, or in the installed font of that name. The content decides the
/// format. Of a font, every glyph is imported exactly; a point list is the control polygon of a clamped cubic.
[[nodiscard]] Document load_document(const std::string& name);

/// Writes the format that the extension names: json, svg, dxf, ufo, bspline or nurbs. For fonts there is `write_font`.
/// A failure leaves the old file whole.
void save_document(const Document& document, const std::string& path);

/// The text of a .json document, and the way back.
[[nodiscard]] std::string format_document(const Document& document);
[[nodiscard]] Document parse_document(std::string_view text);

}  // namespace glyphspline
