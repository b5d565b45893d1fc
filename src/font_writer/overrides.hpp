#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

namespace glyphspline::font_writer {

/// The platform, the encoding, the language and the name's id, which is the order of the `name` table.
using RecordKey = std::array<int, 4>;

/// As in GDEF.
enum class GlyphClass { none, base, ligature, mark, component };

/// What a UFO says of its font beyond what a document holds. It takes the place of the writer's defaults.
struct Overrides {
    template <class Value>
    struct Field {
        std::string table;
        std::size_t offset = 0;
        Value value;
    };

    std::map<RecordKey, std::string> names;  ///< If there are any, the font has no others.
    std::vector<Field<std::string>> bytes;
    std::vector<Field<double>> lengths;  ///< Of 16 bits, in the document's units.

    // By the names of the document's glyphs.
    std::map<std::string, std::string> glyph_names;
    std::map<std::string, GlyphClass> glyph_classes;
};

}  // namespace glyphspline::font_writer
