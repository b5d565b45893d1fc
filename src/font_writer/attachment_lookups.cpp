// Anchors as GPOS lookups, by the conventions of ufo2ft: a mark's `_top` goes on the `top` of a base or of another
// mark, or on a ligature's `top_1`, `top_2` and so on; a glyph's `entry` meets the `exit` of the one before it.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "font/data.hpp"
#include "font/script.hpp"
#include "font_writer/layout.hpp"

namespace glyphspline::font_writer {
namespace {

/// A glyph's anchor table for each of its components, or none. Only a ligature has more than one.
using ComponentAnchors = std::vector<std::string>;
using AnchorsByGlyph = std::map<std::size_t, ComponentAnchors>;

/// The anchors of one name.
struct AnchorClass {
    AnchorsByGlyph marks;
    AnchorsByGlyph bases;
    AnchorsByGlyph ligatures;
};

using AnchorClasses = std::map<std::string, AnchorClass>;

/// "top_2" is "top" on component 2. Other names have the number 0.
std::pair<std::string, std::size_t> split_component_number(const std::string& name) {
    constexpr std::size_t most_components = 255;
    const std::size_t at = name.rfind('_');
    if (at == std::string::npos) return {name, 0};
    std::size_t number = 0;
    const char* const end = name.data() + name.size();
    const bool is_number = std::from_chars(name.data() + at + 1, end, number).ptr == end;
    if (!is_number || number < 1 || number > most_components) return {name, 0};
    return {name.substr(0, at), number};
}

const std::vector<Anchor>& anchors_in(const Plan& plan, std::size_t id) {
    const Slot& slot = plan.slots[id];
    if (slot.edited) return slot.edited->anchors;
    return plan.source && slot.anchors.empty() ? anchors_of(*plan.source, id) : slot.anchors;
}

AnchorClasses anchor_classes(const Plan& plan, DeltaStore& store) {
    AnchorClasses classes;
    for (std::size_t id = 0; id < plan.slots.size(); ++id) {
        std::set<AnchorClass*> numbered;
        std::size_t component_count = 0;
        const std::vector<Anchor>& anchors = anchors_in(plan, id);
        const std::optional<Glyph>& edited = plan.slots[id].edited;
        const std::span<const Master> masters = edited ? edited->masters : std::span<const Master>();
        for (const Anchor& anchor : anchors) {
            if (!fits_signed16(anchor.position.x) || !fits_signed16(anchor.position.y)) {
                refuse_glyph(plan.slots[id].name, ErrorCode::too_large,
                             fmt::format("its anchor {} lies beyond ±32767", anchor.name));
            }
            const std::string bytes = anchor_table(anchor.position, masters, &anchor - anchors.data(), store);
            const auto [key, number] = split_component_number(anchor.name);
            if (number == 0) {
                (key.starts_with('_') ? classes[key.substr(1)].marks : classes[key].bases)[id] = {bytes};
                continue;
            }
            component_count = std::max(component_count, number);
            numbered.insert(&classes[key]);
            classes[key].ligatures[id].resize(component_count);
            classes[key].ligatures[id][number - 1] = bytes;
        }
        for (AnchorClass* each : numbered) each->ligatures[id].resize(component_count);
    }
    return classes;
}

std::vector<GlyphClass> classes_by_role(const AnchorClasses& anchors, std::size_t glyph_count) {
    std::vector<GlyphClass> classes(glyph_count);
    const auto assign = [&](const AnchorsByGlyph& glyphs, GlyphClass role) {
        for (const auto& [id, points] : glyphs) classes[id] = std::max(classes[id], role);
    };
    for (const auto& [name, each] : anchors) {
        assign(each.bases, GlyphClass::base);
        assign(each.ligatures, GlyphClass::ligature);
        assign(each.marks, GlyphClass::mark);
    }
    return classes;
}

std::vector<std::size_t> ids_of(const AnchorsByGlyph& glyphs) {
    std::vector<std::size_t> ids;
    for (const auto& [id, points] : glyphs) ids.push_back(id);
    return ids;
}

AnchorsByGlyph glyphs_where(AnchorsByGlyph glyphs, auto is_wanted) {
    std::erase_if(glyphs, [&](const auto& glyph) { return !is_wanted(glyph.first); });
    return glyphs;
}

/// Records that each hold `prefix` and an offset to an anchor, and then the anchors. They stand `start` bytes after
/// where offsets count from.
std::string anchor_records(const ComponentAnchors& points, std::size_t start, const std::string& prefix = "") {
    std::string records;
    std::string anchors;
    for (const std::string& point : points) {
        records += prefix + words16({point.empty() ? 0 : start + points.size() * (prefix.size() + 2) + anchors.size()});
        anchors += point;
    }
    return records + anchors;
}

/// A MarkArray with the prefix of its one class, or else a BaseArray.
std::string anchor_array(const AnchorsByGlyph& glyphs, const std::string& prefix = "") {
    ComponentAnchors all;
    for (const auto& [id, points] : glyphs) all.push_back(points[0]);
    return words16({all.size()}) + anchor_records(all, 2, prefix);
}

std::string ligature_array(const AnchorsByGlyph& glyphs) {
    std::string offsets = words16({glyphs.size()});
    std::string ligatures;
    for (const auto& [id, points] : glyphs) {
        append16(offsets, {2 + 2 * glyphs.size() + ligatures.size()});
        ligatures += words16({points.size()}) + anchor_records(points, 2);
    }
    return offsets + ligatures;
}

std::size_t most_bytes_of(const ComponentAnchors& points) {
    constexpr std::size_t overhead = 8;  // An offset, a record and a place in a coverage.
    std::size_t size = 0;
    for (const std::string& point : points) size += overhead + point.size();
    return size;
}

/// Shares of which any two fit one subtable.
std::vector<AnchorsByGlyph> in_shares(const AnchorsByGlyph& glyphs) {
    std::vector<AnchorsByGlyph> shares;
    std::size_t size = 0;
    for (const auto& [id, points] : glyphs) {
        if (shares.empty() || size > subtable_room / 2) shares.emplace_back(), size = 0;
        shares.back()[id] = points;
        size += most_bytes_of(points);
    }
    return shares;
}

Lookup mark_lookup(Lookup::Type type, const AnchorsByGlyph& all_marks, const AnchorsByGlyph& all_bases) {
    constexpr std::size_t header_size = 12;
    Lookup lookup{type == Lookup::mark_to_mark ? "mkmk" : "mark", type};
    for (const AnchorsByGlyph& marks : in_shares(all_marks)) {
        for (const AnchorsByGlyph& bases : in_shares(all_bases)) {
            const std::string mark_coverage = coverage_table(ids_of(marks));
            const std::string coverages = mark_coverage + coverage_table(ids_of(bases));
            const std::string mark_array = anchor_array(marks, words16({0}));
            const std::size_t at = header_size + coverages.size();
            std::string& bytes = lookup.subtables.emplace_back(
                words16({1, header_size, header_size + mark_coverage.size(), 1, at, at + mark_array.size()}));
            bytes += coverages + mark_array;
            bytes += type == Lookup::mark_to_ligature ? ligature_array(bases) : anchor_array(bases);
        }
    }
    if (type != Lookup::mark_to_mark) return lookup;
    // So that a mark below does not come between two above.
    AnchorsByGlyph both = all_marks;
    both.insert(all_bases.begin(), all_bases.end());
    lookup.filtered_marks = ids_of(both);
    return lookup;
}

/// Where a mark could attach in several ways the last lookup wins, and `top` and `bottom` are meant to.
std::vector<std::string> in_lookup_order(const AnchorClasses& classes) {
    std::vector<std::string> names;
    for (const auto& [name, each] : classes) names.push_back(name);
    std::ranges::sort(names, {}, [](const std::string& name) {
        return std::pair<int, std::string_view>(name == "bottom" ? 2 : name == "top", name);
    });
    return names;
}

/// One for each direction. From right to left, it is the last glyph of a word that stays on the baseline.
std::vector<Lookup> cursive_lookups(Plan& plan, const AnchorsByGlyph& entries, const AnchorsByGlyph& exits) {
    AnchorsByGlyph all;
    for (const auto& [id, points] : entries) all[id] = {points[0], ""};
    for (const auto& [id, points] : exits) all.emplace(id, ComponentAnchors(2)).first->second[1] = points[0];
    std::size_t size = 0;
    for (const auto& [id, points] : all) size += most_bytes_of(points);
    if (size > subtable_room) {
        plan.report.dropped.emplace_back("cursive attachment: too many glyphs have an entry or an exit");
        return {};
    }
    std::vector<Lookup> lookups;
    for (const bool is_forward : {true, false}) {
        const AnchorsByGlyph glyphs = glyphs_where(all, [&](std::size_t id) {
            const hb_script_t script = script_of_glyph(plan.slots[id].unicodes);
            return is_forward == (script != HB_SCRIPT_INVALID && !is_right_to_left(script));
        });
        if (glyphs.empty()) continue;
        constexpr std::size_t header_size = 6;
        ComponentAnchors pairs;
        for (const auto& [id, points] : glyphs) pairs.insert(pairs.end(), points.begin(), points.end());
        const std::string records = anchor_records(pairs, header_size);
        lookups.push_back(
            {"curs",
             Lookup::cursive,
             Lookup::ignore_marks | (is_forward ? 0 : Lookup::right_to_left),
             {words16({1, header_size + records.size(), glyphs.size()}) + records + coverage_table(ids_of(glyphs))}});
    }
    return lookups;
}

}  // namespace

std::string anchor_table(Point position, std::span<const Master> masters, std::size_t index, DeltaStore& store) {
    constexpr std::size_t size = 10;
    const auto along = [&](double Point::* axis) {
        std::vector values{position.*axis};
        for (const Master& master : masters) values.push_back(master.anchors.at(index).*axis);
        return store.vary(grid::regions_in(masters), values);
    };
    const VariedValue x = along(&Point::x);
    const VariedValue y = along(&Point::y);
    if (!x.index && !y.index) return words16({1, x.value, y.value});
    return words16({3, x.value, y.value, x.index ? size : 0, y.index ? size + x.device().size() : 0}) + x.device() +
           y.device();
}

std::vector<Lookup> attachment_lookups(Plan& plan, std::vector<GlyphClass>& classes, DeltaStore& store) {
    AnchorClasses anchors = anchor_classes(plan, store);
    std::vector<Lookup> lookups = cursive_lookups(plan, anchors["entry"].bases, anchors["exit"].bases);
    std::erase_if(anchors, [](const auto& named) {
        const auto& [marks, bases, ligatures] = named.second;
        return marks.empty() || (bases.empty() && ligatures.empty());
    });
    const bool has_source_classes = plan.source && !classes.empty();
    if (classes.empty()) classes = classes_by_role(anchors, plan.slots.size());
    const auto is_mark = [&](std::size_t id) { return classes[id] == GlyphClass::mark; };
    // A source's GPOS attaches a glyph whatever its class, and some fonts class their accents as bases.
    const auto attaches = [&](std::size_t id) { return has_source_classes || is_mark(id); };
    for (const Lookup::Type type : {Lookup::mark_to_base, Lookup::mark_to_ligature, Lookup::mark_to_mark}) {
        for (const std::string& name : in_lookup_order(anchors)) {
            const auto& [marks, bases, ligatures] = anchors[name];
            const auto is_base = [&](std::size_t id) { return is_mark(id) == (type == Lookup::mark_to_mark); };
            Lookup lookup = mark_lookup(type, glyphs_where(marks, attaches),
                                        glyphs_where(type == Lookup::mark_to_ligature ? ligatures : bases, is_base));
            if (!lookup.subtables.empty()) lookups.push_back(std::move(lookup));
        }
    }
    return lookups;
}

}  // namespace glyphspline::font_writer
