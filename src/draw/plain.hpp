#pragma once

#include "draw/frame.hpp"
#include "draw/pages.hpp"
#include "glyphspline/image.hpp"

// Pictures of nothing but ink. The frame's size has been checked.

namespace glyphspline {

/// Through our own masks, which leave out centre lines and colour glyphs.
/// It is grey, or has no alpha, where the colours allow.
[[nodiscard]] Image mask_picture(const Scene& scene, const RenderOptions& style, const Frame& frame);

/// For a scene that has text: a PDF whose text can be selected and searched.
[[nodiscard]] std::string text_pdf(const Scene& scene, const RenderOptions& style, const Pages& pages);

/// For a scene that has text: an SVG that defines each glyph once, under unseen text that can be selected.
[[nodiscard]] std::string text_svg(const Scene& scene, const RenderOptions& style, const Frame& frame);

}  // namespace glyphspline
