#pragma once

#include <functional>
#include <map>

#include "formats/folder.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/files.hpp"

// A .designspace file with its UFOs, as docs/variable.md states it.

namespace glyphspline {

/// Gives the files of the UFO that a designspace names.
using UfoFinder = std::function<FileSource(const std::string& file_name)>;

struct ParsedDesignspace {
    Document document;
    std::string default_ufo;  ///< As the file names it.
};

/// Throws Error, naming the source or the glyph, unless the sources make one variable font.
[[nodiscard]] ParsedDesignspace parse_designspace(std::string_view text, const UfoFinder& find_ufo, Remarks& remarks);

struct DesignspaceFiles {
    std::string text;
    std::map<std::string, Files> ufos;  ///< By their file names, which start with `stem`.
};

/// Throws Error for a document with no axes.
[[nodiscard]] DesignspaceFiles format_designspace(Document document, const std::string& stem,
                                                  const SaveOptions& options, Report& report);

}  // namespace glyphspline
