#pragma once

#include "cli/options.hpp"
#include "glyphspline/render.hpp"

// The options of the commands that draw.

namespace glyphspline::cli {

inline const std::vector<std::string_view> picture_formats{"png", "svg", "pdf"};

/// `output.format` is one of `picture_formats`.
[[nodiscard]] PictureFormat picture_format(const Output& output);

/// A size in pixels, above 0.
[[nodiscard]] std::optional<double> given_pixels(const Arguments& arguments, std::string_view name);

/// --font-size, --margin, --foreground, --background, --line-width, --renderer and --curve-tolerance.
[[nodiscard]] OptionGroup appearance_group();

/// --show, --at, --spline, --over, --font and --no-labels.
[[nodiscard]] OptionGroup construction_group();

/// All of the style but its scale.
[[nodiscard]] RenderStyle given_style(const Arguments& arguments, double em);

/// Whether `--show` names the source.
[[nodiscard]] bool shows_source(const Arguments& arguments);

inline constexpr Option fill_option{"--fill", "", "Fill the point lists that close, with counters as holes"};

/// The glyph that point lists made: lines, unless `--fill` is given.
[[nodiscard]] Glyph as_drawing(const Arguments& arguments, Glyph glyph);

void warn_if_nothing_to_fill(const Arguments& arguments, const Glyph& drawing);

}  // namespace glyphspline::cli
