#pragma once

#include <functional>
#include <optional>

#include "glyphspline/distance_field.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline::bench {

/// Draws a field into the image that it was made for.
using Draw = std::function<void()>;

/// With its default settings, as its own program draws; nothing if it is not installed. The path is in pixels.
std::optional<Draw> with_msdfgen(const Path& path, const FieldOptions& options, Image& image);

/// Its `sdf` renderer, whose bytes stay in its own bitmap.
Draw with_freetype(const std::string& file, std::uint32_t id, int size, double range);

}  // namespace glyphspline::bench
