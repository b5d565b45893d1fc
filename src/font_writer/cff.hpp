#pragma once

#include "font/cff_table.hpp"
#include "font_writer/plan.hpp"

namespace glyphspline::font_writer {

using Index = std::vector<std::string>;

/// What some glyphs share. A CID-keyed font may have several; any other has one, with no `font` of its own.
struct Subfont {
    Dict font;
    Dict hints;  ///< The Private DICT.
    Index subroutines;
};

/// A CFF table taken apart, so that charstrings can be replaced and all else kept.
struct Cff {
    std::string name;
    Dict top;
    Index strings;
    Index global_subroutines;
    Index charstrings;
    std::vector<int> charset;  ///< The string id or the CID of each glyph. Empty for the predefined expert ones.
    std::string encoding;      ///< Empty if it is predefined.
    std::vector<Subfont> subfonts;
    std::vector<int> selection;  ///< The subfont of each glyph. Empty unless the font is CID-keyed.

    [[nodiscard]] const Subfont& subfont_of(std::size_t id) const {
        return subfonts[selection.empty() ? 0 : selection[id]];
    }

    /// Returns its string id.
    int add_string(std::string text);
};

[[nodiscard]] Cff parse_cff(std::string_view bytes);
[[nodiscard]] std::string to_bytes(Cff cff);

/// Whether charstrings are in font units. A slanted or scaled matrix would distort those that are added.
[[nodiscard]] bool draws_in_font_units(const Cff& cff, double units_per_em);

/// Gives the table the names and the style that `name`, `OS/2` and `post` have.
void copy_info(Cff& cff, const Tables& tables);

/// What a charstring says before it draws.
struct Preamble {
    bool has_hints = false;
    std::vector<Part> parts;  ///< The base and the accent, if it is made of those.
};

[[nodiscard]] Preamble scan_charstring(const Cff& cff, std::size_t id);

/// Throws Error for a step, an advance or a length that the format cannot hold.
[[nodiscard]] std::string to_charstring(const Slot& slot, const Subfont& subfont);

/// Moves what the charstrings repeat into subroutines. They must all be from `to_charstring`.
void subroutinize(Cff& cff);

}  // namespace glyphspline::font_writer
