#pragma once

#include "formats/folder.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/files.hpp"

// The Unified Font Object, version 3, as docs/fonts.md states it.

namespace glyphspline {

/// The default layer, with kerning groups spelled out. Version 2 is read as well.
/// Throws Error with the file and the line of a mistake.
[[nodiscard]] Document parse_ufo(const FileSource& files, Remarks& remarks);

/// The same without the glyphs.
[[nodiscard]] Document parse_ufo_header(const FileSource& files, Remarks& remarks);

/// The UFO that a document was read from, if any.
struct SourceUfo {
    FileSource files;
    bool is_copied = false;  ///< The target is a new copy of it, which must say all that the document does.
    bool is_target = false;  ///< It is the very UFO that is written into, or that copy.
};

struct UfoChanges {
    Files files;
    double error_bound = 0;  ///< Of the outlines, from the splines that they stand for.
    bool meets_tolerance = true;
    bool redraws = false;  ///< Whether any glyph has new contours.
};

/// The files that bring the document into the UFO `old`; all of a new UFO if `old` has none.
/// A new one takes the names and kerning of the font in `source_file`.
/// Throws Error, naming the glyph, for one that a UFO cannot hold.
[[nodiscard]] UfoChanges format_ufo(const Document& document, const FileSource& old, const SaveOptions& options,
                                    const std::string& source_file, Remarks& remarks, const SourceUfo& source = {});

}  // namespace glyphspline
