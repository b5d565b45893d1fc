#include "font_writer/layout.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "error/refuse.hpp"
#include "font/script.hpp"
#include "font/script_tags.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// Their subtables stand behind extensions, whose offsets have 32 bits.
std::string lookup_list(const std::vector<Lookup>& lookups) {
    constexpr int extension = 9;
    constexpr std::size_t extension_size = 8;
    std::string bytes = words16({lookups.size()}) + std::string(2 * lookups.size(), '\0');
    std::vector<std::pair<std::size_t, const std::string*>> extensions;
    std::size_t filters = 0;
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
           records + features + lookup_list(lookups);
}

std::string gdef_table(const std::vector<GlyphClass>& classes, const std::vector<Lookup>& lookups) {
    constexpr std::size_t header_size = 14;
    const std::size_t count = std::ranges::count_if(lookups, [](auto& each) { return !each.filtered_marks.empty(); });
    std::string sets = count > 0 ? words16({1, count}) : "";
    std::string coverages;
    for (const Lookup& lookup : lookups) {
        if (lookup.filtered_marks.empty()) continue;
        append(sets, 4 + 4 * count + coverages.size(), 4);
        coverages += coverage_table(lookup.filtered_marks);
    }
    std::map<std::size_t, std::size_t> numbers;
    for (std::size_t id = 0; id < classes.size(); ++id) {
        if (classes[id] != GlyphClass::none) numbers[id] = std::size_t(classes[id]);
    }
    const std::string definition = class_definition(numbers);
    if (count > 0 && definition.size() > subtable_room) refuse_too_large("too many glyphs have anchors");
    return words16({1, 2, header_size, 0, 0, 0, count > 0 ? header_size + definition.size() : 0}) + definition + sets +
           coverages;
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

void add_layout(Plan& plan, const std::vector<KerningPair>& pairs) {
    std::vector<GlyphClass> classes = given_classes(plan);
    std::vector<Lookup> attachments = attachment_lookups(plan, classes);
    if (std::ranges::count(classes, GlyphClass::none) == std::ssize(classes)) classes.clear();
    std::vector<Lookup> lookups = kerning_lookups(plan, pairs, marks_of(plan, classes));
    std::ranges::move(attachments, std::back_inserter(lookups));
    if (!lookups.empty()) plan.tables["GPOS"] = gpos_table(plan, lookups);
    if (!classes.empty()) plan.tables["GDEF"] = gdef_table(classes, lookups);
}

}  // namespace glyphspline::font_writer
