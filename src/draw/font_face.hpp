#pragma once

#include <cairo.h>

#include <functional>
#include <memory>
#include <optional>

#include "glyphspline/typeface.hpp"

namespace glyphspline {

/// In font units.
struct FontFaceOptions {
    std::optional<double> curve_tolerance;  ///< For degrees above 3 and weights. By default too little to see.
    std::optional<double> line_width;       ///< Of centre lines. By default that of a light typeface.

    /// Gives the glyphs by id in place of the typeface, as when they are fitted on first use.
    std::function<Glyph(std::uint32_t)> glyphs;
};

using FontFace = std::unique_ptr<cairo_font_face_t, void (*)(cairo_font_face_t*)>;

/// A Cairo font face whose glyph indices are the typeface's ids. `cairo_show_text` shapes its text as one line, and a
/// PDF keeps that text. The face holds a copy of the typeface for as long as Cairo needs it.
[[nodiscard]] FontFace create_font_face(Typeface typeface, const FontFaceOptions& options = {});

}  // namespace glyphspline
