#pragma once

#include "font_writer/delta_store.hpp"
#include "font_writer/plan.hpp"

// The layout tables that are built from a document.

namespace glyphspline::font_writer {

using Subtables = std::vector<std::string>;

/// What 16-bit offsets reach, less a margin for headers.
inline constexpr std::size_t subtable_room = 60000;

struct Lookup {
    enum Type { single_substitution = 1, pair_adjustment, cursive, mark_to_base, mark_to_ligature, mark_to_mark };
    enum Flag { right_to_left = 0x01, ignore_marks = 0x08, use_mark_filtering_set = 0x10 };

    std::string feature;
    Type type = pair_adjustment;
    int flags = 0;
    Subtables subtables;
    std::vector<std::size_t> filtered_marks;  ///< If there are any, it skips all other marks. In order.
};

/// Of glyphs that are in order.
[[nodiscard]] std::string coverage_table(const std::vector<std::size_t>& glyphs);

/// From the class of each glyph.
[[nodiscard]] std::string class_definition(const std::map<std::size_t, std::size_t>& classes);

/// `is_mark` says for each glyph whether a shaper skips it between two letters.
[[nodiscard]] std::vector<Lookup> kerning_lookups(Plan& plan, const Document& header, const std::vector<bool>& is_mark,
                                                  DeltaStore& store);

/// Of the anchor that has this index in the masters, and with its device tables if it varies.
[[nodiscard]] std::string anchor_table(Point position, std::span<const Master> masters, std::size_t index,
                                       DeltaStore& store);

/// The store of the plan's GDEF, to be added to.
[[nodiscard]] DeltaStore gdef_store(const Plan& plan);

/// GDEF keeps all else.
void set_gdef_store(Plan& plan, const DeltaStore& store);

/// From the anchors of the plan's glyphs. Without `classes`, it gives each glyph that attaches the class of its role.
[[nodiscard]] std::vector<Lookup> attachment_lookups(Plan& plan, std::vector<GlyphClass>& classes, DeltaStore& store);

/// With one feature, which has no lookups but where `variations` give it some.
[[nodiscard]] std::string gsub_table(const Plan& plan, const std::vector<Lookup>& lookups,
                                     const std::string& variations);

}  // namespace glyphspline::font_writer
