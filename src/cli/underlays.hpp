#pragma once

#include "cli/arguments.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline::cli {

/// The document's glyphs as its source font has them. Throws Error if there is no such font.
[[nodiscard]] Underlay source_underlay(const Arguments& arguments, const Document& document);

/// The document's glyphs as the input `name` has them.
[[nodiscard]] Underlay underlay_from(const Arguments& arguments, const std::string& name, const Document& document,
                                     bool is_point_list);

}  // namespace glyphspline::cli
