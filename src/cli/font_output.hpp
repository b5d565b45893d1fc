#pragma once

#include "cli/input.hpp"
#include "cli/options.hpp"

// Writing a font, and telling what became of the glyphs in it.

namespace glyphspline::cli {

/// `formats`, and then the extensions of fonts.
[[nodiscard]] std::vector<std::string_view> with_font_formats(std::vector<std::string_view> formats);

[[nodiscard]] bool is_font(const Output& output);

/// --font, --no-source, --family-name and --curve-tolerance.
[[nodiscard]] OptionGroup font_group();

/// Throws Error if an option that only a font has any use for was given.
void refuse_font_options(const Arguments& arguments, const Output& output);

/// Writes the chosen glyphs of the command's input as a font, and prints the report.
[[nodiscard]] ExitStatus convert_to_font(const Arguments& arguments, Input input, const Output& output);

}  // namespace glyphspline::cli
