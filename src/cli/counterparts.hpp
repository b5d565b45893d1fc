#pragma once

#include "cli/arguments.hpp"
#include "formats/input.hpp"

namespace glyphspline::cli {

/// The input with a glyph for each of the document's: the one with its character, or else its name, or else an empty
/// one.
[[nodiscard]] Document counterparts_in(const Arguments& arguments, Input input, const Document& document);

}  // namespace glyphspline::cli
