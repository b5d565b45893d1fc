#pragma once

#include "font_writer/overrides.hpp"
#include "font_writer/style.hpp"

namespace glyphspline {

/// Throws Error if the document has axes and the format is CFF, or if it has none and `source` is a variable font that
/// was opened without variations.
void check_variations(const Document& header, const WriteFontOptions& options);

/// `write_font`, with `restyle` in place of the options' family and style. `overrides` are for a font with no source.
[[nodiscard]] WrittenFont write_font(Document document, const WriteFontOptions& options,
                                     const font_writer::Restyle& restyle, const Execution& execution,
                                     font_writer::Overrides overrides = {});

}  // namespace glyphspline
