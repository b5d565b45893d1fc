#pragma once

#include <functional>

#include "cli/options.hpp"
#include "glyphspline/render.hpp"
#include "glyphspline/save_atlas.hpp"

// The two ways in which `render` writes glyphs for other programs to pick from.

namespace glyphspline::cli {

/// --atlas with its options, and --each.
[[nodiscard]] OptionGroup glyph_files_group();

/// Throws Error for options that do not suit an atlas.
[[nodiscard]] AtlasOptions given_atlas_options(const Arguments& arguments, const Output& output);

/// Warns if `--text`, once shaped, needs glyphs that its characters alone do not choose.
void warn_of_unshaped_text(const Arguments& arguments, const Font& font, const Document& chosen);

/// Writes a PNG, and the glyphs' boxes and metrics as JSON beside it or, with `--json`, as the report.
void write_atlas(const Arguments& arguments, const Output& output, const Document& document,
                 const AtlasOptions& options);

/// The folder of `-o`, and `--format` or else "png".
[[nodiscard]] Output given_folder(const Arguments& arguments);

/// Makes the folder if need be, and writes `picture(index)` into it under a safe name for each glyph.
void write_each(const Arguments& arguments, const Output& folder, std::span<const Glyph> glyphs,
                const std::function<std::string(std::size_t)>& picture);

}  // namespace glyphspline::cli
