#pragma once

#include "formats/folder.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/document.hpp"

// The Unified Font Object, version 3, as docs/fonts.md states it.

namespace glyphspline {

/// The default layer, with components drawn in and kerning groups spelled out. Version 2 is read as well.
/// Throws Error with the file and the line of a mistake.
[[nodiscard]] Document parse_ufo(const FileSource& files, Remarks& remarks);

struct UfoOptions {
    std::optional<double> curve_tolerance;  ///< By default a thousandth of the em.
    std::string family_name;                ///< Renames the font. A new one is otherwise named after its source.
    int threads = 0;
    std::string source_file;  ///< Where the document's source can be opened for its names.
};

struct UfoChanges {
    Files files;
    double error_bound = 0;  ///< Of the outlines, from the splines that they stand for.
    bool meets_tolerance = true;
};

/// The files that bring the document into the UFO `old`; all of a new UFO if `old` has none.
/// Throws Error, naming the glyph, for one that a UFO cannot hold.
[[nodiscard]] UfoChanges format_ufo(const Document& document, const FileSource& old, const UfoOptions& options,
                                    Remarks& remarks);

}  // namespace glyphspline
