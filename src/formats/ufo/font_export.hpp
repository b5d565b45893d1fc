#pragma once

#include "font_writer/overrides.hpp"
#include "font_writer/style.hpp"
#include "formats/folder.hpp"

// From a UFO to a font, with the defaults of ufo2ft, which fontmake builds with.

namespace glyphspline {

/// Takes the glyphs that are not for export out of the document, which was read from `ufo`, and returns what the UFO
/// says beyond it. What the document's info and metrics and `restyle` change is changed there too.
[[nodiscard]] font_writer::Overrides prepare_export(Document& document, const FileSource& ufo,
                                                    const font_writer::Restyle& restyle, Report& report);

}  // namespace glyphspline
