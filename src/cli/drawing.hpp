#pragma once

#include "cli/input.hpp"
#include "cli/options.hpp"
#include "formats/drawing.hpp"

// The options with which `convert` writes drawings, and text as outlines.

namespace glyphspline::cli {

/// --font-size, --flatten and --curve-tolerance.
[[nodiscard]] OptionGroup drawing_group();

/// Throws Error for an option that the output's format has no use for.
[[nodiscard]] SaveOptions given_drawing_options(const Arguments& arguments, const Output& output, double em);

/// The options of `text_group`, and --shape.
[[nodiscard]] OptionGroup outline_text_group();

/// Whether `--text` is to be shaped, and does not just choose glyphs.
[[nodiscard]] bool shapes_text(const Arguments& arguments, const Output& output);

/// The shaped text as a document of one glyph.
[[nodiscard]] Document shaped_document(const Arguments& arguments, const Output& output, const Input& input);

}  // namespace glyphspline::cli
