#pragma once

#include "formats/ufo/contents.hpp"

namespace glyphspline::ufo {

/// What the UFO calls each glyph of the document. Those that it lacks are added to `contents`.
/// `shares_source` says whether the UFO and the document come from the same font, or both from none.
[[nodiscard]] std::vector<std::string> name_glyphs(const Document& document, const FileSource& old, Contents& contents,
                                                   bool shares_source, const SaveOptions& options, Remarks& remarks);

struct GlyphTarget {
    const FileSource& old;
    const Contents& contents;  ///< With the glyphs that are added.
    const std::vector<std::string>& names;
    const SourceUfo& source;
    double em = 0;
    bool shares_source = true;
};

/// Adds the files of the document's glyphs to `changes`, with all that has not changed in them as it was.
void write_glyphs(const Document& document, const GlyphTarget& target, const SaveOptions& options, UfoChanges& changes,
                  Remarks& remarks);

}  // namespace glyphspline::ufo
