// Pair kerning as a GPOS table with one `kern` feature. Glyphs that are kerned alike share a class, so the pairs that
// a font's classes spell out take about the room that they took there. Each subtable is a matrix of classes (PairPos
// format 2), or a list of pairs (format 1) if that is smaller, for as many first glyphs as 16-bit offsets can reach.

#include <fmt/format.h>
#include <hb-ot.h>

#include <array>
#include <map>
#include <set>
#include <utility>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/script.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// The adjustments of one first glyph, by second glyph.
using KerningRow = std::map<std::size_t, int>;

/// The pairs of one direction of writing.
struct Pairs {
    std::map<std::size_t, KerningRow> rows;

    /// From right to left, a glyph that advances less must also be placed nearer.
    bool right_to_left = false;

    [[nodiscard]] int value_format() const { return right_to_left ? x_placement | x_advance : x_advance; }
    [[nodiscard]] std::size_t value_size() const { return right_to_left ? 4 : 2; }
    void append_value(std::string& bytes, int adjustment) const {
        if (right_to_left) append16(bytes, {adjustment});
        append16(bytes, {adjustment});
    }

    static constexpr int x_placement = 1;
    static constexpr int x_advance = 4;
};

using Subtables = std::vector<std::string>;

constexpr std::size_t subtable_room = 60000;

std::array<Pairs, 2> by_direction(Plan& plan, const std::vector<KerningPair>& kerning) {
    std::map<std::string, std::size_t> ids;
    std::vector<bool> backward;
    for (const Slot& slot : plan.slots) {
        ids.emplace(slot.name, backward.size());
        backward.push_back(is_right_to_left(script_of_glyph(slot.unicodes)));
    }
    std::array<Pairs, 2> pairs{Pairs{}, Pairs{.right_to_left = true}};
    std::vector<std::string> lost;
    for (const auto& [left, right, adjustment] : kerning) {
        const auto first = ids.find(left);
        const auto second = ids.find(right);
        if (first == ids.end() || second == ids.end()) {
            lost.push_back(left + " " + right);
        } else if (!fits_signed16(adjustment)) {
            refuse_glyph(left, ErrorCode::too_large, fmt::format("its kerning with {} is beyond ±32767", right));
        } else {
            const bool is_backward = backward[first->second] || backward[second->second];
            pairs[is_backward].rows[first->second][second->second] = clamped16(adjustment);
        }
    }
    if (!lost.empty()) plan.report.dropped.push_back("kerning of glyphs that the font lacks: " + some_of(lost));
    return pairs;
}

/// For each first glyph, the records of its pairs.
std::string list_subtable(const Pairs& pairs, const std::map<std::size_t, std::string>& sets) {
    const std::size_t count = sets.size();
    std::string header = words16({1, 10 + 2 * count, pairs.value_format(), 0, count});
    std::string coverage = words16({1, count});
    std::string body;
    for (const auto& [first, records] : sets) {
        append16(header, {14 + 4 * count + body.size()});
        append16(coverage, {first});
        body += words16({records.size() / (2 + pairs.value_size())}) + records;
    }
    return header + coverage + body;
}

/// A first glyph with more pairs than one subtable holds goes on in the next.
Subtables as_lists(const Pairs& pairs) {
    Subtables subtables;
    std::map<std::size_t, std::string> sets;
    std::size_t size = 0;
    for (const auto& [first, row] : pairs.rows) {
        for (const auto& [second, adjustment] : row) {
            if (size > subtable_room) subtables.push_back(list_subtable(pairs, std::exchange(sets, {}))), size = 0;
            size += (sets.contains(first) ? 2 : 8) + pairs.value_size();
            append16(sets[first], {second});
            pairs.append_value(sets[first], adjustment);
        }
    }
    if (!sets.empty()) subtables.push_back(list_subtable(pairs, sets));
    return subtables;
}

/// ClassDef format 2, from the class of each glyph.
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

/// Nothing if one class of first glyphs is too much for a subtable.
std::optional<Subtables> as_matrices(const Pairs& pairs) {
    std::map<KerningRow, std::vector<std::size_t>> first_classes;
    for (const auto& [first, row] : pairs.rows) first_classes[row].push_back(first);

    std::map<std::size_t, std::vector<std::pair<const KerningRow*, int>>> columns;
    for (const auto& [row, firsts] : first_classes) {
        for (const auto& [second, adjustment] : row) columns[second].emplace_back(&row, adjustment);
    }
    std::map<decltype(columns)::mapped_type, std::size_t> numbers;  // Class 0 is all that are not kerned.
    std::map<std::size_t, std::size_t> second_classes;
    for (const auto& [second, column] : columns) {
        second_classes[second] = numbers.emplace(column, numbers.size() + 1).first->second;
    }

    Subtables subtables;
    std::string matrix;
    std::map<std::size_t, std::size_t> classes;
    const std::size_t row_size = (numbers.size() + 1) * pairs.value_size();
    const auto end_subtable = [&] {
        constexpr std::size_t header_size = 16;
        std::string coverage = words16({1, classes.size()});
        for (const auto& [first, number] : classes) append16(coverage, {first});
        const std::string firsts = class_definition(std::exchange(classes, {}));
        const std::size_t at = header_size + matrix.size();
        const std::string header =
            words16({2, at, pairs.value_format(), 0, at + coverage.size(), at + coverage.size() + firsts.size(),
                     matrix.size() / row_size, numbers.size() + 1});
        subtables.push_back(header + std::exchange(matrix, {}) + coverage + firsts + class_definition(second_classes));
    };
    for (const auto& [row, firsts] : first_classes) {
        constexpr std::size_t bytes_a_glyph = 8;  // In the coverage and in its class definition.
        const std::size_t added = row_size + bytes_a_glyph * firsts.size();
        if (added > subtable_room) return std::nullopt;
        if (matrix.size() + bytes_a_glyph * classes.size() + added > subtable_room) end_subtable();
        for (const std::size_t first : firsts) classes[first] = matrix.size() / row_size;
        std::vector<int> values(numbers.size() + 1);
        for (const auto& [second, adjustment] : row) values[second_classes[second]] = adjustment;
        for (const int adjustment : values) pairs.append_value(matrix, adjustment);
    }
    if (!matrix.empty()) end_subtable();
    return subtables;
}

std::size_t total_size(const Subtables& subtables) {
    std::size_t size = 0;
    for (const std::string& subtable : subtables) size += subtable.size();
    return size;
}

Subtables smallest_subtables(const Pairs& pairs) {
    Subtables lists = as_lists(pairs);
    std::optional<Subtables> matrices = as_matrices(pairs);
    return matrices && total_size(*matrices) < total_size(lists) ? std::move(*matrices) : std::move(lists);
}

/// Their subtables stand behind extensions, whose offsets have 32 bits. Each direction needs a lookup of its own, since
/// the first matrix that covers a glyph ends the search.
std::string lookup_list(const std::vector<Subtables>& lookups) {
    constexpr int pair_adjustment = 2;
    constexpr int extension = 9;
    constexpr std::size_t extension_size = 8;
    std::string bytes = words16({lookups.size()}) + std::string(2 * lookups.size(), '\0');
    std::vector<std::pair<std::size_t, const std::string*>> extensions;
    for (std::size_t i = 0; i < lookups.size(); ++i) {
        const std::size_t count = lookups[i].size();
        set16(bytes, 2 + 2 * i, {bytes.size()});
        append16(bytes, {extension, 0, count});
        for (std::size_t j = 0; j < count; ++j) append16(bytes, {6 + 2 * count + extension_size * j});
        for (const std::string& subtable : lookups[i]) {
            extensions.emplace_back(bytes.size(), &subtable);
            append16(bytes, {1, pair_adjustment, 0, 0});
        }
    }
    if (bytes.size() > subtable_room) refuse_too_large("there is too much kerning");
    for (const auto& [at, subtable] : extensions) {
        const std::size_t offset = bytes.size() - at;
        set16(bytes, at + 4, {offset >> 16, offset});
        bytes += *subtable;
    }
    return bytes;
}

/// Some shapers never fall back on the default script, so the font's own are named. All share one script table.
std::string script_list(const Plan& plan) {
    std::set<hb_tag_t> tags{HB_OT_TAG_DEFAULT_SCRIPT, HB_TAG('l', 'a', 't', 'n')};
    for (const Slot& slot : plan.slots) {
        std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_SCRIPT> own{};
        unsigned count = own.size();
        hb_ot_tags_from_script_and_language(script_of_glyph(slot.unicodes), HB_LANGUAGE_INVALID, &count, own.data(),
                                            nullptr, nullptr);
        tags.insert(own.begin(), own.begin() + count);
    }
    constexpr int no_required_feature = 0xFFFF;
    std::string bytes = words16({tags.size()});
    for (const hb_tag_t tag : tags) append16(bytes, {tag >> 16, tag, 2 + 6 * tags.size()});
    return bytes + words16({4, 0}) + words16({0, no_required_feature, 1, 0});
}

}  // namespace

void add_kerning(Plan& plan, const std::vector<KerningPair>& pairs) {
    std::vector<Subtables> lookups;
    for (const Pairs& known : by_direction(plan, pairs)) {
        if (!known.rows.empty()) lookups.push_back(smallest_subtables(known));
    }
    if (lookups.empty()) return;
    constexpr std::size_t header_size = 10;
    const std::string scripts = script_list(plan);
    std::string features = words16({1}) + "kern" + words16({8, 0, lookups.size()});
    for (std::size_t i = 0; i < lookups.size(); ++i) append16(features, {i});
    const std::size_t features_at = header_size + scripts.size();
    plan.tables["GPOS"] = words16({1, 0, header_size, features_at, features_at + features.size()}) + scripts +
                          features + lookup_list(lookups);
}

}  // namespace glyphspline::font_writer
