#pragma once

#include "cli/arguments.hpp"
#include "formats/input.hpp"

// An output may replace something that the command reads only as an update: in the same format, with all its glyphs.

namespace glyphspline::cli {

/// Whether `-o` leads to the file or folder that is read as `path`.
[[nodiscard]] bool is_output(const Arguments& arguments, const std::string& path);

/// Throws Error, which says that `loss` would be lost, if it does.
void refuse_to_replace(const Arguments& arguments, const std::string& path, std::string_view loss = "what it holds");

/// Throws Error if `-o` leads to the input, a document of `held` glyphs, and fewer are chosen.
void refuse_to_drop_glyphs(const Arguments& arguments, std::size_t held, std::size_t chosen);

/// Throws Error if `-o` leads to the input that was opened as `path`, or to its source font, and could not update it.
void check_update(const Arguments& arguments, const std::string& path, const Input& input);

}  // namespace glyphspline::cli
