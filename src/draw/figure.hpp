#pragma once

#include <string>

#include "glyphspline/render.hpp"

namespace glyphspline {

/// `render` for a scene with layers or underlays: the construction, its labels, and a legend beneath.
[[nodiscard]] std::string render_figure(const Scene& scene, const RenderOptions& style, PictureFormat format);

/// For a front end to pass on, where the scene of a figure has colours.
inline constexpr std::string_view colors_in_figure =
    "a figure shows the outlines of colour layers, and no colours or bitmaps";

}  // namespace glyphspline
