#include <fmt/format.h>

#include <algorithm>

#include "font/color.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

void drop_all(Plan& plan, std::initializer_list<const char*> tags, std::string_view reason) {
    for (const char* tag : tags) drop_table(plan, tag, reason);
}

/// What belongs to the source's own outline tables, when those are not written back.
void drop_old_outlines(Plan& plan) {
    for (const char* tag : {"glyf", "loca", "CFF ", "CFF2"}) plan.tables.erase(tag);
    plan.report.dropped.push_back(fmt::format("hints: any that the {} outlines had", plan.source->info().format));
    drop_all(plan, {"cvt ", "fpgm", "prep"}, "no glyph has hints any more");
    if (plan.curves == Curves::cubic) drop_table(plan, "gasp", "only TrueType outlines use it");
    if (plan.curves == Curves::quadratic || !plan.source->info().axes.empty()) {
        drop_table(plan, "VORG", "vmtx now holds the vertical origins");
    }
}

/// What was measured on the old outlines, and would be wrong for edited ones.
void drop_old_measures(Plan& plan) {
    if (colr::offset_of(table(plan.tables, "COLR"), colr::clip_list) != 0) {
        set16(plan.tables["COLR"], colr::clip_list, {0, 0});
        plan.report.dropped.emplace_back(
            "the clip boxes of COLR: they would cut the new outlines to the old ones' size");
    }
    for (const auto& [tag, measures] : {std::pair("MATH", "italic corrections, accent positions and sizes of parts"),
                                        {"Silf", "attachment points and collision boxes for Graphite"}}) {
        if (!plan.tables.contains(tag)) continue;
        plan.report.warnings.push_back(
            fmt::format("the {} in '{}' stay, and are those of the old outlines", measures, tag));
    }
}

}  // namespace

void drop_table(Plan& plan, const std::string& tag, std::string_view reason) {
    if (plan.tables.erase(tag) == 0) return;
    plan.report.dropped.push_back(fmt::format("{}: {}", tag.substr(0, tag.find(' ')), reason));
}

void report_lost_hints(Plan& plan, std::size_t glyphs) {
    if (glyphs == 0) return;
    plan.report.dropped.push_back(
        plan.drops_hints ? "hints: those of the whole font, since hinted and unhinted letters differ in height"
                         : fmt::format("hints: those of {} of the glyphs", glyphs));
}

void drop_stale_tables(Plan& plan, bool outlines_change) {
    drop_table(plan, "DSIG", "it signs the old file");
    if (!outlines_change) return;
    if (!plan.in_place) {
        drop_old_outlines(plan);
    } else if (plan.curves == Curves::quadratic) {
        drop_all(plan, {"CFF ", "CFF2"}, "a second set of the old outlines");
    } else {
        drop_all(plan, {"glyf", "loca"}, "a second set of the old outlines");
    }
    if (std::ranges::count(plan.slots, GlyphAction::replaced, &Slot::action) > 0) drop_old_measures(plan);
    if (plan.curves == Curves::cubic && plan.tables.contains("Silf")) {
        plan.report.warnings.emplace_back(
            "Graphite shapes only fonts with TrueType outlines, so this one will not be shaped by it; write .ttf");
    }
    drop_all(plan, {"hdmx", "LTSH", "VDMX"}, "it holds measurements of the old hinted glyphs");
    drop_all(plan, {"EBDT", "EBLC", "EBSC", "bdat", "bloc"}, "its bitmaps show the old glyphs");
    drop_all(plan, {"TSI0", "TSI1", "TSI2", "TSI3", "TSI5", "TSIC", "TTFA"}, "it holds the sources of the old hints");
    for (const char* tag : {"CBDT", "sbix", "SVG "}) {
        if (!plan.tables.contains(tag)) continue;
        plan.report.warnings.push_back(fmt::format("the colour pictures in '{}' stay, and may hide new outlines", tag));
    }
}

}  // namespace glyphspline::font_writer
