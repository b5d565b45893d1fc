#pragma once

#include "font_writer/plan.hpp"
#include "font_writer/style.hpp"

// The steps that write or mend the tables of a plan.

namespace glyphspline::font_writer {

/// For a font with no tables to start from: head, hhea, OS/2, post, name, cmap and the layout.
/// What depends on each glyph is left for the steps below.
void add_basic_tables(Plan& plan, const Document& header, const DocumentInfo& info);

/// The fields of OS/2 for these characters, which are in order.
[[nodiscard]] std::string unicode_range_bits(std::span<const char32_t> characters);
[[nodiscard]] std::string code_page_bits(std::span<const char32_t> characters);

/// The subtables of an `old` one stay, but for those that map Unicode's characters to glyphs.
[[nodiscard]] std::string character_map_table(const std::vector<Slot>& slots, std::string_view old = {});

/// Gives the source's cmap and OS/2 the characters of the added glyphs, and drops the tables that cannot grow.
void register_added_glyphs(Plan& plan);

/// GPOS and GDEF, if any pair has both its glyphs or any anchors meet. What a source's GDEF holds stays.
void add_layout(Plan& plan, const Document& header);

/// Gives the plan the document's axes. Throws Error if a font, or the source, cannot have them.
void take_axes(Plan& plan, Document& document, int threads);

/// fvar, avar, STAT and MVAR.
void add_axes(Plan& plan, const Document& header);

/// A user's coordinate, brought within its axis, as tables have it: after avar, in the format 2.14.
[[nodiscard]] int normalized_coordinate(const DesignAxis& axis, double value);

/// A GSUB, unless the font has one.
void add_rules(Plan& plan, const std::vector<SubstitutionRule>& rules);

void write_gvar(Plan& plan);

/// That of a variable source stays while it is true.
void write_hvar(Plan& plan);

/// Names what does not vary in a variable font.
void warn_of_variations(Plan& plan);

/// Of the basic tables and the glyphs' names.
void apply_overrides(Plan& plan);

/// Makes the tables of a variable source those of its instance, but for the outlines and their metrics.
void make_static(Plan& plan);

/// Makes tables that tell of `before` tell of `info`, which `options` have been applied to.
void write_info(Plan& plan, const DocumentInfo& before, const DocumentInfo& info, const Restyle& options);

/// The style bits of OS/2 and head.
void set_link(Tables& tables, StyleLink link);

/// In post, and as the slope of the caret.
void set_italic_angle(Tables& tables, double degrees);

/// Puts the anchors of GPOS where the document has them.
void move_anchors(Plan& plan);

/// Gives points that GPOS anchors name their old numbers, and warns of those that cannot have them.
void keep_anchor_points(Plan& plan);

/// glyf, loca and maxp, and each slot's box.
void write_glyf(Plan& plan);

/// CFF and maxp, and each slot's box.
void write_cff(Plan& plan, const Execution& execution);

/// hmtx and vmtx, and their summaries in head, hhea, vhea and OS/2.
void write_metrics(Plan& plan);

/// Of the slots' boxes.
[[nodiscard]] Box font_box(const Plan& plan);

/// Drops the tables that new outlines make false, and reports each.
void drop_stale_tables(Plan& plan, bool outlines_change);

/// Reports that so many glyphs have lost their hints, if any have.
void report_lost_hints(Plan& plan, std::size_t glyphs);

/// Drops a table, if there is one, and reports that with the reason.
void drop_table(Plan& plan, const std::string& tag, std::string_view reason);

/// Unique, and of the characters that PostScript allows. Warns of those that had to change.
[[nodiscard]] std::vector<std::string> postscript_glyph_names(Plan& plan);

/// Makes `post` hold these glyph names, or none.
void set_glyph_names(Plan& plan, const std::vector<std::string>& names);

}  // namespace glyphspline::font_writer
