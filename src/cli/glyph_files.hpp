#pragma once

#include <functional>

#include "cli/options.hpp"
#include "glyphspline/render.hpp"

// The two ways in which `render` writes glyphs for other programs to pick from.

namespace glyphspline::cli {

/// --atlas, --padding and --each.
[[nodiscard]] OptionGroup glyph_files_group();

/// Throws Error for options that do not suit an atlas.
void check_atlas_output(const Arguments& arguments, const Output& output);

/// Writes the masks as a PNG, and their boxes and metrics as JSON beside it or, with `--json`, as the report.
void write_atlas(const Arguments& arguments, const Output& output, const Document& document, double font_size);

/// The folder of `-o`, and `--format` or else "png".
[[nodiscard]] Output given_folder(const Arguments& arguments);

/// Makes the folder if need be, and writes `picture(index)` into it under a safe name for each glyph.
void write_each(const Arguments& arguments, const Output& folder, std::span<const Glyph> glyphs,
                const std::function<std::string(std::size_t)>& picture);

}  // namespace glyphspline::cli
