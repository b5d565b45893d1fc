#include "font_writer/layout.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <set>

#include "error/refuse.hpp"
#include "font/harfbuzz.hpp"
#include "font/script.hpp"
#include "font/script_tags.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

constexpr std::size_t mark_sets_field = 12;  // Of GDEF.
constexpr std::size_t store_field = 14;

/// Where the coverage of each mark glyph set lies in a GDEF, which may be empty.
std::vector<std::size_t> mark_sets_of(std::string_view gdef) {
    const std::size_t at = !gdef.empty() && read16(gdef, 2) >= 2 ? read16(gdef, mark_sets_field) : 0;
    std::vector<std::size_t> coverages;
    for (int i = 0; at != 0 && i < read16(gdef, at + 2); ++i) coverages.push_back(at + read(gdef, at + 4 + 4 * i, 4));
    return coverages;
}

/// Their subtables stand behind extensions, whose offsets have 32 bits. Their mark glyph sets count from `filters`.
std::string lookup_list(const std::vector<Lookup>& lookups, int extension, std::size_t filters = 0) {
    constexpr std::size_t extension_size = 8;
    std::string bytes = words16({lookups.size()}) + std::string(2 * lookups.size(), '\0');
    std::vector<std::pair<std::size_t, const std::string*>> extensions;
    for (std::size_t i = 0; i < lookups.size(); ++i) {
        const Lookup& lookup = lookups[i];
        const std::size_t count = lookup.subtables.size();
        const std::string filter = lookup.filtered_marks.empty() ? "" : words16({filters++});
        set16(bytes, 2 + 2 * i, {bytes.size()});
        append16(bytes, {extension, lookup.flags | (filter.empty() ? 0 : Lookup::use_mark_filtering_set), count});
        for (std::size_t j = 0; j < count; ++j) append16(bytes, {6 + 2 * count + filter.size() + extension_size * j});
        bytes += filter;
        for (const std::string& subtable : lookup.subtables) {
            extensions.emplace_back(bytes.size(), &subtable);
            append16(bytes, {1, int(lookup.type), 0, 0});
        }
    }
    if (bytes.size() > subtable_room) refuse_too_large("there is too much kerning, or there are too many anchors");
    for (const auto& [at, subtable] : extensions) {
        const std::size_t offset = bytes.size() - at;
        set16(bytes, at + 4, {offset >> 16, offset});
        bytes += *subtable;
    }
    return bytes;
}

/// Some shapers never fall back on the default script, so the font's own are named. All share one script table.
std::string script_list(const Plan& plan, std::size_t feature_count) {
    std::set<std::string> tags{"DFLT", "latn"};
    for (const Slot& slot : plan.slots) add_script_tags(slot.unicodes, tags);
    constexpr int no_required_feature = 0xFFFF;
    std::string bytes = words16({tags.size()});
    for (const std::string& tag : tags) bytes += tag + words16({2 + 6 * tags.size()});
    append16(bytes, {4, 0, 0, no_required_feature, feature_count});
    for (std::size_t i = 0; i < feature_count; ++i) append16(bytes, {i});
    return bytes;
}

std::string gpos_table(const Plan& plan, const std::vector<Lookup>& lookups) {
    constexpr std::size_t header_size = 10;
    constexpr int extension = 9;
    std::map<std::string, std::string> indices;
    for (std::size_t i = 0; i < lookups.size(); ++i) append16(indices[lookups[i].feature], {i});
    std::string records = words16({indices.size()});
    std::string features;
    for (const auto& [tag, list] : indices) {
        records += tag + words16({2 + 6 * indices.size() + features.size()});
        features += words16({0, list.size() / 2}) + list;
    }
    const std::string scripts = script_list(plan, indices.size());
    const std::size_t features_at = header_size + scripts.size();
    return words16({1, 0, header_size, features_at, features_at + records.size() + features.size()}) + scripts +
           records + features + lookup_list(lookups, extension, mark_sets_of(table(plan.tables, "GDEF")).size());
}

/// An `old` table lies whole within the new one, which leads to its parts, so that the source's GSUB finds them all.
std::string gdef_table(std::string_view old, const std::vector<GlyphClass>& classes, const std::vector<Lookup>& lookups,
                       const DeltaStore& store) {
    const auto old_field = [&](std::size_t at) { return old.empty() ? 0 : read16(old, at); };
    std::map<std::size_t, std::size_t> numbers;
    for (std::size_t id = 0; id < classes.size() && old_field(4) == 0; ++id) {
        if (classes[id] != GlyphClass::none) numbers[id] = std::size_t(classes[id]);
    }
    std::string body(old);
    std::vector<std::size_t> coverages = mark_sets_of(old);
    body.resize(body.size() + body.size() % 2);
    const std::size_t classes_at = body.size();
    if (!numbers.empty()) body += class_definition(numbers);
    for (const Lookup& lookup : lookups) {
        if (lookup.filtered_marks.empty()) continue;
        coverages.push_back(body.size());
        body += coverage_table(lookup.filtered_marks);
    }
    std::string sets = coverages.empty() ? "" : words16({1, coverages.size()});
    for (const std::size_t at : coverages) append(sets, 4 + 4 * coverages.size() + at, 4);

    const std::size_t header_size = store.empty() ? 14 : 18;
    const auto moved = [&](std::size_t at) {
        if (header_size + sets.size() + at > UINT16_MAX) refuse_too_large("GDEF is too large to take more");
        return header_size + sets.size() + at;
    };
    std::string header = words16({1, store.empty() ? 2 : 3});
    for (const std::size_t field : {4, 6, 8, 10}) append16(header, {old_field(field) ? moved(old_field(field)) : 0});
    if (!numbers.empty()) set16(header, 4, {moved(classes_at)});
    append16(header, {sets.empty() ? 0 : header_size});
    if (store.empty()) return header + sets + body;
    append(header, header_size + sets.size() + body.size(), 4);
    return header + sets + body + store.bytes();
}

/// Empty if it has none.
std::vector<GlyphClass> source_classes(const Font& source) {
    hb_face_t* const face = hb_font_get_face(harfbuzz_font(source));
    std::vector<GlyphClass> classes(hb_ot_layout_has_glyph_classes(face) ? source.info().glyph_count : 0);
    for (std::size_t id = 0; id < classes.size(); ++id)
        classes[id] = GlyphClass(hb_ot_layout_get_glyph_class(face, id));
    return classes;
}

/// Empty unless they are given.
std::vector<GlyphClass> given_classes(const Plan& plan) {
    const auto& given = plan.overrides.glyph_classes;
    std::vector<GlyphClass> classes(given.empty() ? 0 : plan.slots.size());
    for (std::size_t id = 0; id < classes.size(); ++id) {
        if (const auto found = given.find(plan.slots[id].name); found != given.end()) classes[id] = found->second;
    }
    return classes;
}

/// Without classes, a shaper goes by the characters.
std::vector<bool> marks_of(const Plan& plan, const std::vector<GlyphClass>& classes) {
    std::vector<bool> marks;
    for (const Slot& slot : plan.slots) {
        marks.push_back(classes.empty() ? has_category(slot.unicodes, HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK)
                                        : classes[marks.size()] == GlyphClass::mark);
    }
    return marks;
}

}  // namespace

std::string coverage_table(const std::vector<std::size_t>& glyphs) {
    std::string bytes = words16({1, glyphs.size()});
    for (const std::size_t id : glyphs) append16(bytes, {id});
    return bytes;
}

std::string class_definition(const std::map<std::size_t, std::size_t>& classes) {
    std::vector<std::array<std::size_t, 3>> ranges;
    for (const auto& [id, number] : classes) {
        if (ranges.empty() || ranges.back()[1] + 1 != id || ranges.back()[2] != number)
            ranges.push_back({id, id, number});
        ranges.back()[1] = id;
    }
    std::string bytes = words16({2, ranges.size()});
    for (const auto& [first, last, number] : ranges) append16(bytes, {first, last, number});
    return bytes;
}

std::string gsub_table(const Plan& plan, const std::vector<Lookup>& lookups, const std::string& variations) {
    constexpr std::size_t header_size = 14;
    constexpr int extension = 7;
    const std::string scripts = script_list(plan, 1);
    const std::string features = words16({1}) + lookups.at(0).feature + words16({8, 0, 0});
    const std::string list = lookup_list(lookups, extension);
    const std::size_t list_at = header_size + scripts.size() + features.size();
    const std::size_t end = list_at + list.size();
    return words16({1, 1, header_size, header_size + scripts.size(), list_at, end >> 16, end}) + scripts + features +
           list + variations;
}

DeltaStore gdef_store(const Plan& plan) {
    const std::string_view gdef = table(plan.tables, "GDEF");
    const std::size_t at = !gdef.empty() && read16(gdef, 2) >= 3 ? read(gdef, store_field, 4) : 0;
    return at == 0 ? DeltaStore(plan.axes.size()) : DeltaStore(plan.axes.size(), from(gdef, at));
}

void set_gdef_store(Plan& plan, const DeltaStore& store) {
    std::string_view old = table(plan.tables, "GDEF");
    if (const std::string stale = gdef_store(plan).bytes(); old.ends_with(stale)) old.remove_suffix(stale.size());
    std::string gdef = gdef_table(old, {}, {}, store);
    plan.tables["GDEF"] = std::move(gdef);
}

void add_layout(Plan& plan, const Document& header) {
    DeltaStore store(plan.axes.size());
    std::vector<GlyphClass> classes = plan.tables.contains("GDEF") ? source_classes(*plan.source) : given_classes(plan);
    if (!classes.empty()) classes.resize(plan.slots.size());
    std::vector<Lookup> attachments = attachment_lookups(plan, classes, store);
    if (std::ranges::count(classes, GlyphClass::none) == std::ssize(classes)) classes.clear();
    std::vector<Lookup> lookups = kerning_lookups(plan, header, marks_of(plan, classes), store);
    std::ranges::move(attachments, std::back_inserter(lookups));
    if (!lookups.empty()) plan.tables["GPOS"] = gpos_table(plan, lookups);
    if (classes.empty() && store.empty()) return;
    std::string gdef = gdef_table(table(plan.tables, "GDEF"), classes, lookups, store);
    plan.tables["GDEF"] = std::move(gdef);
}

}  // namespace glyphspline::font_writer
