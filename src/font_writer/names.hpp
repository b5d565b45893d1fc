#pragma once

#include "font_writer/overrides.hpp"
#include "font_writer/sfnt.hpp"
#include "font_writer/style.hpp"

// The `name` table.

namespace glyphspline::font_writer {

enum class NameId {
    copyright = 0,
    family = 1,
    style = 2,
    unique = 3,
    full_name = 4,
    version = 5,
    postscript = 6,
    license = 13,
    typographic_family = 16,
    typographic_style = 17,
};

/// From here on, other tables say what a name is for.
inline constexpr int first_free_name_id = 256;

/// For Windows, which every platform reads.
[[nodiscard]] inline RecordKey english_record(int id) {
    return {3, 1, 0x409, id};
}

/// The nearest name of a font that PostScript allows.
[[nodiscard]] std::string to_postscript_name(std::string_view text);

/// Whether it may stand in the name of a font or a glyph.
[[nodiscard]] bool is_postscript_character(char character);

/// The English name, without its characters beyond ASCII. Empty if there is none.
[[nodiscard]] std::string ascii_name(const Tables& tables, NameId id);

/// Always one that PostScript allows.
[[nodiscard]] std::string postscript_name(const Tables& tables);

/// Replaces the name in every language. `text` is UTF-8.
void set_name(Tables& tables, NameId id, std::string_view text);

/// Sets the unique name too. `name` is made one that PostScript allows.
void set_postscript_name(Tables& tables, std::string_view name);

/// Replaces the whole table. The texts are UTF-8, and their records for an encoding in UTF-16.
void set_all_names(Tables& tables, std::map<RecordKey, std::string> names);

/// The id of a name for another table to use, which is added unless the font has it.
[[nodiscard]] int add_name(Tables& tables, std::string_view text);

/// Copies a name, in every language, to an id that is free, and returns that.
[[nodiscard]] int copy_name(Tables& tables, int id);

/// Sets every name that is made from the family and the style. The linked family stays if it is not given.
void set_names(Tables& tables, const DocumentInfo& info, const std::string& linked_family, StyleLink link);

}  // namespace glyphspline::font_writer
