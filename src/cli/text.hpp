#pragma once

#include "cli/input.hpp"
#include "formats/json.hpp"
#include "glyphspline/render.hpp"

// From the options of `render` to text that is shaped and laid out.

namespace glyphspline::cli {

/// --text-file, --features, --language, --fallback, --direction, --width, --align and --line-space.
[[nodiscard]] OptionGroup text_group();

/// The arguments with what `--text-file` holds as their `--text`.
[[nodiscard]] Arguments with_text_read(const Arguments& arguments);

/// Whether `--text` is to be shaped, and does not just choose glyphs. Throws Error for text options that have no use.
[[nodiscard]] bool sets_text(const Arguments& arguments);

/// The input's font, or its document with the source font or `--font`. Says so if there is no font to shape with.
[[nodiscard]] Typeface given_typeface(const Arguments& arguments, const Input& input);

/// Reads a size on the page, such as a `--width` that is not in ems, as font units.
using PageLength = std::function<double(const Argument&)>;

/// What the text is drawn on. By default it is wanted as outlines.
struct Medium {
    std::optional<Point> room;  ///< Within the margins of a page, in font units.
    bool shows_color = false;
};

/// `--text` in lines. Tells of glyphs that the input lacks, and throws Error if it lacks them all.
[[nodiscard]] Layout text_layout(const Arguments& arguments, const Input& input, const Typeface& typeface,
                                 const PageLength& page_length, const Medium& medium = {});

/// For `--json`. The placements of a text say which of its fonts each glyph is from.
[[nodiscard]] Json placements_json(const Scene& scene);
[[nodiscard]] Json fonts_json(const Layout& layout);

}  // namespace glyphspline::cli
