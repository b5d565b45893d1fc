#pragma once

#include <array>

#include "font_writer/sfnt.hpp"

// The `name` table.

namespace glyphspline::font_writer {

enum class NameId { copyright = 0, family = 1, style = 2, unique = 3, full_name = 4, version = 5, postscript = 6 };

/// Which of the four fonts that programs link as one family.
struct StyleLink {
    bool bold = false;
    bool italic = false;

    // Of fsSelection in OS/2.
    static constexpr int italic_bit = 0x01;
    static constexpr int bold_bit = 0x20;
    static constexpr int regular_bit = 0x40;
    static constexpr int selection_bits = italic_bit | bold_bit | regular_bit;

    [[nodiscard]] int selection() const { return bold || italic ? bold_bit * bold + italic_bit * italic : regular_bit; }
    [[nodiscard]] int mac_style() const { return int(bold) + 2 * int(italic); }
    [[nodiscard]] const char* name() const {
        return std::array{"Regular", "Bold", "Italic", "Bold Italic"}[mac_style()];
    }
};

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

/// Sets the family, and every name that is made from it. Throws Error if it is blank or too long.
void set_family(Tables& tables, const std::string& family);

}  // namespace glyphspline::font_writer
