#pragma once

#include "cli/input.hpp"
#include "cli/options.hpp"
#include "formats/json.hpp"
#include "glyphspline/files.hpp"

// Writing a font, and telling what became of the glyphs in it.

namespace glyphspline::cli {

[[nodiscard]] bool is_font(const Output& output);

/// --font, --no-source, --family-name, --style and --curve-tolerance.
[[nodiscard]] OptionGroup font_group();

/// Throws Error if an option that only a font has any use for was given.
void refuse_font_options(const Arguments& arguments, const Output& output);

/// `--family-name`, `--style`, `--style-name` and `--weight-class`.
void take_naming_options(const Arguments& arguments, SaveOptions& options);

/// What the options of `font_group` ask of a font, but for its name.
[[nodiscard]] SaveOptions given_font_output_options(const Arguments& arguments, const Document& header, double em,
                                                    const std::optional<Font>& input_font);

[[nodiscard]] std::string font_text(const FontReport& font);
[[nodiscard]] Json font_json(const FontReport& font);

}  // namespace glyphspline::cli
