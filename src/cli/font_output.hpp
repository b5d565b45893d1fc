#pragma once

#include "cli/input.hpp"
#include "cli/options.hpp"
#include "formats/file.hpp"
#include "formats/json.hpp"
#include "glyphspline/write_font.hpp"

// Writing a font, and telling what became of the glyphs in it.

namespace glyphspline::cli {

/// `formats`, and then the extensions of fonts.
[[nodiscard]] std::vector<std::string_view> with_font_formats(std::vector<std::string_view> formats);

[[nodiscard]] bool is_font(const Output& output);

/// --font, --no-source, --family-name, --style and --curve-tolerance.
[[nodiscard]] OptionGroup font_group();

/// Throws Error if an option that only a font has any use for was given.
void refuse_font_options(const Arguments& arguments, const Output& output);

/// A font on its way to a file, as the options of `font_group` ask for it.
class FontFile {
public:
    /// Checks the options and opens the source and the output, so that a mistake shows before any long work.
    FontFile(const Arguments& arguments, const Output& output, const Document& header, double em,
             const std::optional<Font>& input_font);

    [[nodiscard]] FontReport write(Document document);

private:
    const Arguments& arguments_;
    WriteFontOptions options_;
    OutputFile file_;
};

[[nodiscard]] Json font_json(const FontReport& font);

/// Prints the warnings and, without `--json`, the report.
[[nodiscard]] ExitStatus tell_of_font(const Arguments& arguments, const FontReport& font);

}  // namespace glyphspline::cli
