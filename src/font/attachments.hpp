#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/font.hpp"

// The anchors of GPOS, by which marks and cursive glyphs attach.

namespace glyphspline::gpos {

enum LookupType { cursive = 3, mark_to_base, mark_to_ligature, mark_to_mark, extension = 9 };

/// Where one subtable lies in GPOS, and its type, looking through any extension.
struct Subtable {
    int type = 0;
    std::size_t at = 0;
};

struct Lookup {
    std::size_t at = 0;
    std::vector<Subtable> subtables;
};

/// Throws Error if the table is damaged, as do the functions below.
[[nodiscard]] std::vector<Lookup> lookups_of(std::string_view gpos);

/// One glyph's anchors in one subtable: where each lies in GPOS, or 0 for none.
struct AnchorRow {
    std::uint32_t glyph = 0;
    std::vector<std::uint32_t>
        anchors;  ///< A mark has one. A base has one for each class, and so has each of a ligature's components.
    std::size_t mark_class = 0;
};

/// In a cursive subtable every glyph is a base, with the classes entry and exit.
struct Attachments {
    int type = 0;
    std::size_t classes = 0;
    std::vector<AnchorRow> marks;
    std::vector<AnchorRow> bases;
};

/// By where their subtables lie.
using AttachmentTables = std::map<std::size_t, Attachments>;

[[nodiscard]] AttachmentTables attachments_of(std::string_view gpos);

/// Of the anchor table at `at`, without variations.
[[nodiscard]] Point anchor_position(std::string_view gpos, std::size_t at);

struct NamedAnchor {
    std::uint32_t glyph = 0;
    std::string name;
    std::size_t at = 0;  ///< Of its anchor table.
    std::size_t subtable = 0;
    const std::uint32_t* cell = nullptr;  ///< Within the tables that it was found in.
};

/// GPOS has classes, not names. These are a UFO's: "top" or "bottom" by where the class's marks lie, numbered if there
/// are more, with "_" before on a mark and "_1" after on a ligature; and "entry" and "exit".
[[nodiscard]] std::vector<NamedAnchor> named_anchors(std::string_view gpos, const AttachmentTables& tables,
                                                     const Font& font);

/// The same without cells, and with a mark that is in several subtables listed once. A damaged GPOS has none.
[[nodiscard]] std::vector<NamedAnchor> distinct_anchors(std::string_view gpos, const Font& font);

/// Those of each glyph, at the font's instance. A damaged GPOS has none.
[[nodiscard]] std::map<std::uint32_t, std::vector<Anchor>> read_anchors(const Font& font);

}  // namespace glyphspline::gpos
