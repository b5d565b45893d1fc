#pragma once

#include "font_writer/overrides.hpp"
#include "font_writer/style.hpp"

namespace glyphspline {

/// Throws Error if `source` is a variable font that was opened without variations, and so cannot be written into.
void check_static(const Font& source);

/// `write_font`, with `restyle` in place of the options' family and style. `overrides` are for a font with no source.
[[nodiscard]] WrittenFont write_font(Document document, const WriteFontOptions& options,
                                     const font_writer::Restyle& restyle, const Execution& execution,
                                     font_writer::Overrides overrides = {});

}  // namespace glyphspline
