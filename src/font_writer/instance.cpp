// One instance of a variable font as a static font. Its outlines and advances come from the import, and HarfBuzz's
// subsetter settles the variations of its layout tables.

#include <hb-ot.h>
#include <hb-subset.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/color.hpp"
#include "font/data.hpp"
#include "font/document_info.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::string_view layout_tags[] = {"GDEF", "GPOS", "GSUB"};

hb_tag_t to_tag(std::string_view text) {
    return hb_tag_from_string(text.data(), int(text.size()));
}

double value_of(const FontInfo& info, const Axis& axis) {
    const auto chosen = std::ranges::find(info.variations, axis.tag, &Variation::axis);
    return chosen == info.variations.end() ? axis.default_value : chosen->value;
}

void pin_layout(Plan& plan) {
    const Blob file = to_blob(pack(plan.tables));
    const auto face = created(hb_face_create(file.get(), 0));
    const Owned<hb_subset_input_t, hb_subset_input_destroy> input(hb_subset_input_create_or_fail());
    check_allocation(input != nullptr);
    hb_subset_input_set_flags(input.get(), HB_SUBSET_FLAGS_RETAIN_GIDS);
    for (const auto kind : {HB_SUBSET_SETS_GLYPH_INDEX, HB_SUBSET_SETS_UNICODE, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG}) {
        hb_set_clear(hb_subset_input_set(input.get(), kind));
        hb_set_invert(hb_subset_input_set(input.get(), kind));
    }
    hb_set_t* const dropped = hb_subset_input_set(input.get(), HB_SUBSET_SETS_DROP_TABLE_TAG);
    for (const auto& [tag, bytes] : plan.tables) {
        if (std::ranges::count(layout_tags, tag) == 0 && tag != "maxp") hb_set_add(dropped, to_tag(tag));
    }
    check_allocation(hb_set_allocation_successful(dropped));
    const FontInfo& info = plan.source->info();
    for (const Axis& axis : info.axes) {
        const auto value = float(value_of(info, axis));
        if (!hb_subset_input_pin_axis_location(input.get(), face.get(), to_tag(axis.tag), value)) refuse_damaged();
    }
    const Owned<hb_face_t, hb_face_destroy> pinned(hb_subset_or_fail(face.get(), input.get()));
    if (!pinned) refuse_unsupported("the source font's layout tables cannot be made static");
    for (const std::string_view tag : layout_tags) {
        const Blob blob(hb_face_reference_table(pinned.get(), to_tag(tag)));
        if (bytes_of(blob).empty()) drop_table(plan, std::string(tag), "it does nothing at this instance");
        if (!bytes_of(blob).empty()) plan.tables[std::string(tag)] = bytes_of(blob);
    }
}

/// The fields that MVAR varies.
void pin_metrics(Plan& plan) {
    struct Field {
        const char* metric;
        const char* table;
        std::size_t at;
    };
    constexpr Field fields[] = {
        {"hasc", "hhea", 4},  {"hdsc", "hhea", 6},  {"hlgp", "hhea", 8},  {"hcrs", "hhea", 18}, {"hcrn", "hhea", 20},
        {"hcof", "hhea", 22}, {"vasc", "vhea", 4},  {"vdsc", "vhea", 6},  {"vlgp", "vhea", 8},  {"undo", "post", 8},
        {"unds", "post", 10}, {"sbxs", "OS/2", 10}, {"sbys", "OS/2", 12}, {"sbxo", "OS/2", 14}, {"sbyo", "OS/2", 16},
        {"spxs", "OS/2", 18}, {"spys", "OS/2", 20}, {"spxo", "OS/2", 22}, {"spyo", "OS/2", 24}, {"strs", "OS/2", 26},
        {"stro", "OS/2", 28}, {"hasc", "OS/2", 68}, {"hdsc", "OS/2", 70}, {"hlgp", "OS/2", 72}, {"hcla", "OS/2", 74},
        {"hcld", "OS/2", 76}, {"xhgt", "OS/2", 86}, {"cpht", "OS/2", 88},
    };
    for (const auto& [metric, tag, at] : fields) {
        if (table(plan.tables, tag).size() < at + 2) continue;
        const double change =
            hb_ot_metrics_get_variation(plan.source->data().harfbuzz(), hb_ot_metrics_tag_t(to_tag(metric)));
        set16(plan.tables[tag], at, {read_signed16(plan.tables[tag], at) + clamped16(change)});
    }
}

/// Tables with deltas of their own, which HarfBuzz 6 cannot apply.
void warn_of_default_values(Plan& plan) {
    const FontInfo& info = plan.source->info();
    const auto is_default = [&](const Axis& axis) { return value_of(info, axis) == axis.default_value; };
    if (std::ranges::all_of(info.axes, is_default)) return;
    constexpr std::size_t base_store_field = 8;
    const std::string_view base = table(plan.tables, "BASE");
    const bool base_varies =
        base.size() >= base_store_field + 4 && read16(base, 2) >= 1 && read(base, base_store_field, 4) != 0;
    const std::pair<const char*, bool> tables[] = {
        {"BASE", base_varies},
        {"COLR", colr::offset_of(table(plan.tables, "COLR"), colr::variation_store) != 0},
        {"MATH", plan.tables.contains("MATH")},
        {"JSTF", plan.tables.contains("JSTF")},
        {"kern", plan.tables.contains("kern")},
    };
    for (const auto& [tag, varies] : tables) {
        if (!varies) continue;
        plan.report.warnings.push_back(
            fmt::format("'{}' cannot follow the instance, and keeps the default's values", tag));
    }
}

/// The weight, the width and the slant by which programs choose among the fonts of a family.
void pin_style(Plan& plan) {
    const DocumentInfo info = document_info(*plan.source);
    for (const auto& [axis, value] : plan.source->info().variations) {
        if (axis == "wght") set_field(plan.tables, "OS/2", 4, *info.weight_class);
        if (axis == "wdth") set_field(plan.tables, "OS/2", 6, *info.width_class);
        if (axis == "slnt") set_italic_angle(plan.tables, info.italic_angle.value_or(0));
    }
}

}  // namespace

void make_static(Plan& plan) {
    if (plan.tables.contains("fvar")) pin_layout(plan);
    pin_metrics(plan);
    pin_style(plan);
    warn_of_default_values(plan);
    for (const char* tag : {"fvar", "avar", "gvar", "cvar", "HVAR", "VVAR", "MVAR", "STAT"}) {
        drop_table(plan, tag, "the font is one static instance");
    }
}

}  // namespace glyphspline::font_writer
