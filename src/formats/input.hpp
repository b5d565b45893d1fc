#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/point_list.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

/// What an input holds: exactly one of a font, a document and some point lists.
struct Input {
    std::string name;    ///< For messages: as it was given, or "standard input".
    std::string format;  ///< For people, such as "TrueType" or "point list".

    std::optional<Font> font;
    std::optional<Document> document;  ///< Its `source.file` is relative to the current folder, or absolute.
    std::vector<PointList> point_lists;

    Report report;

    std::vector<std::string> files;  ///< Of a folder of drawings: the name of each glyph's file.

    bool is_instance = false;  ///< The document was variable, and is now at the variations asked for.
};

/// Reads a file, standard input for "-", or else the installed font of that name.
/// The content decides the format; the extension only breaks ties.
[[nodiscard]] Input load_input(const std::string& name, const FontOptions& options = {});

/// The same for the bytes of a file.
[[nodiscard]] Input parse_input(std::string bytes, const FontOptions& options = {});

/// From text such as "wght=700,slnt=-5".
[[nodiscard]] std::vector<Variation> parse_variations(std::string_view text);

/// All the input's outlines. Point lists are control polygons, shaped by the default options.
/// `report` gets all that the input has to tell.
[[nodiscard]] Document whole_document(Input input, Report& report);

}  // namespace glyphspline
