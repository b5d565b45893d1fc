#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/point_list.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// What an input holds: exactly one of a font, a document and some point lists.
struct Input {
    std::string name;    ///< For messages: as it was given, or "standard input".
    std::string format;  ///< For people, such as "TrueType" or "point list".

    std::optional<Font> font;
    std::optional<Document> document;  ///< Its `source.file` is relative to the current folder, or absolute.
    std::vector<PointList> point_lists;

    Notes notes;     ///< How the input was understood, where that is worth telling.
    Notes warnings;  ///< Where it is not what was asked for.
};

/// Reads a file, standard input for "-", or else the installed font of that name.
/// The content decides the format; the extension only breaks ties.
[[nodiscard]] Input load_input(const std::string& name, const FontOptions& options = {});

/// The same for the bytes of a file.
[[nodiscard]] Input parse_input(std::string bytes, const FontOptions& options = {});

/// From text such as "wght=700,slnt=-5".
[[nodiscard]] std::vector<Variation> parse_variations(std::string_view text);

/// All the input's outlines. Point lists are control polygons, shaped by the default options.
[[nodiscard]] Document whole_document(Input input);

}  // namespace glyphspline
