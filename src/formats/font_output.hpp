#pragma once

#include "font_writer/style.hpp"
#include "glyphspline/files.hpp"

namespace glyphspline {

/// How a document with this header becomes the font at `path`: above all, on which source it is built.
/// Throws Error if that would replace a font by one that lacks some of it.
[[nodiscard]] WriteFontOptions font_options_for(const std::string& path, FontFormat format, const Document& header,
                                                const SaveOptions& options, Report& report);

[[nodiscard]] font_writer::Restyle restyle_of(const SaveOptions& options);

}  // namespace glyphspline
