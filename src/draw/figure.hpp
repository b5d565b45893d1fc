#pragma once

#include <string>

#include "glyphspline/render.hpp"

namespace glyphspline {

/// `render` for a scene with layers or underlays: the construction, its labels, and a legend beneath.
[[nodiscard]] std::string render_figure(const Scene& scene, const RenderOptions& style, PictureFormat format);

}  // namespace glyphspline
