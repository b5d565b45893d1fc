#pragma once

#include <string>

#include "glyphspline/diff.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {

/// The bytes of a sheet that overlays the nine glyphs that differ most, each with a close-up of its worst place.
/// `differences` is the `diff` of these documents, which the legend calls by these names.
[[nodiscard]] std::string render_diff_sheet(const Document& first, const Document& second,
                                            const Differences& differences, PictureFormat format,
                                            const std::string& first_name = "A", const std::string& second_name = "B");

}  // namespace glyphspline
