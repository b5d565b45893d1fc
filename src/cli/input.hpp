#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/selection.hpp"
#include "formats/batches.hpp"
#include "formats/drawing.hpp"
#include "formats/input.hpp"
#include "glyphspline/measure.hpp"

// From a command's INPUT and options to the glyphs that it works on.

namespace glyphspline::cli {

/// --degree, --order, --knots and --closed, which make splines of point lists.
[[nodiscard]] OptionGroup point_list_group();

/// What `--face` and `--variations` ask for.
[[nodiscard]] FontOptions given_font_options(const Arguments& arguments);

/// Throws Error if any of `names` was given: they are for `their_use`, which the input is not.
void refuse_for(const Input& input, const Arguments& arguments, const OptionNames& names, std::string_view their_use);

/// The same for `--knots` and `--closed`, unless the input is a point list.
void refuse_list_options(const Input& input, const Arguments& arguments);

/// What `name` holds, with `--face` and `--variations` applied. Prints the reader's notes, and throws Error if the
/// output would destroy it.
/// With `opens_source`, `--variations` may be meant for the source of a document.
[[nodiscard]] Input open_named_input(const Arguments& arguments, const std::string& name, bool opens_source = false);

/// The same for the command's first operand. If there is a second input, the options for point lists may be for that.
[[nodiscard]] Input open_input(const Arguments& arguments, bool opens_source = false);

/// The same for a command whose `--degree` and `--order` only shape point lists. Throws Error if they cannot.
[[nodiscard]] Input open_unfitted_input(const Arguments& arguments, bool opens_source = false);

/// What the options of `point_list_group` ask for.
[[nodiscard]] PolygonOptions given_polygon_options(const Arguments& arguments);

/// The input's point lists as the splines of one glyph. Prints the notes on how they were shaped.
[[nodiscard]] Document polygon_document(const Input& input, const PolygonOptions& options);

/// The chosen glyphs as a document: a font's are imported, and point lists become the splines of one glyph.
[[nodiscard]] Document selected_document(const Arguments& arguments, Input input);

/// The same, a batch at a time.
[[nodiscard]] Batches selected_batches(const Arguments& arguments, Input input);

}  // namespace glyphspline::cli
