#pragma once

#include "cli/options.hpp"
#include "glyphspline/render.hpp"

// The options of the commands that draw.

namespace glyphspline::cli {

inline const std::vector<std::string_view> picture_formats{"png", "svg", "pdf"};

/// `output.format` is one of `picture_formats`.
[[nodiscard]] PictureFormat picture_format(const Output& output);

/// There are 96 to the inch, but a PDF takes a pixel as a point.
[[nodiscard]] double pixels_of(const Argument& size, PictureFormat format);

/// A size above 0, in pixels.
[[nodiscard]] std::optional<double> given_pixels(const Arguments& arguments, std::string_view name,
                                                 PictureFormat format);

/// --font-size, --margin, --foreground, --background, --line-width, --renderer and --curve-tolerance.
[[nodiscard]] OptionGroup appearance_group();

/// --show, --at, --spline, --over, --font and --no-labels.
[[nodiscard]] OptionGroup construction_group();

inline constexpr Option page_size_option{
    "--page-size", "SIZE",
    "Break text into the pages of a PDF: A4, A5, letter and the like, or W,H. The font size is then 12pt by default"};

/// All of the style but its scale and de Boor's construction.
[[nodiscard]] RenderOptions given_style(const Arguments& arguments, double em, PictureFormat format);

/// What `--at` and `--spline` ask for.
[[nodiscard]] std::optional<DeBoorPlace> given_de_boor_place(const Arguments& arguments);

/// Whether any `--show` names `layer`. Throws Error if one names a layer that does not exist.
[[nodiscard]] bool shows(const Arguments& arguments, std::string_view layer);

inline constexpr Option fill_option{"--fill", "", "Fill the point lists that close, with counters as holes"};

/// The glyph that point lists made: lines, unless `--fill` is given.
[[nodiscard]] Glyph as_drawing(const Arguments& arguments, Glyph glyph);

void warn_if_nothing_to_fill(const Arguments& arguments, const Glyph& drawing);

}  // namespace glyphspline::cli
