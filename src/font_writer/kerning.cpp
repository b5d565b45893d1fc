// Pair kerning as the lookups of a `kern` feature. Glyphs that are kerned alike share a class, so the pairs that
// a font's classes spell out take about the room that they took there. Each subtable is a matrix of classes (PairPos
// format 2), or a list of pairs (format 1) if that is smaller, for as many first glyphs as 16-bit offsets can reach.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "font/bytes.hpp"
#include "font/kerning.hpp"
#include "font_writer/layout.hpp"

namespace glyphspline::font_writer {
namespace {

/// The adjustments of one first glyph, by second glyph.
using KerningRow = std::map<std::size_t, VariedValue>;

constexpr std::size_t device_size = 6;

/// The pairs of one lookup.
struct Pairs {
    std::map<std::size_t, KerningRow> rows;

    /// From right to left, a glyph that advances less must also be placed nearer.
    bool right_to_left = false;

    bool has_marks = false;  ///< Other pairs are kerned across any marks between them.

    bool varies = false;  ///< Each value then has the offset of a device table too.

    [[nodiscard]] int value_format() const {
        const int values = right_to_left ? x_placement | x_advance : x_advance;
        return varies ? values | values << 4 : values;
    }
    [[nodiscard]] std::size_t value_count() const { return right_to_left ? 2 : 1; }
    [[nodiscard]] std::size_t value_size() const { return value_count() * (varies ? 4 : 2); }

    static constexpr int x_placement = 1;
    static constexpr int x_advance = 4;
};

/// Value records, and the device tables that follow them.
class ValueRecords {
public:
    void add(const Pairs& pairs, const VariedValue& adjustment) {
        for (std::size_t i = 0; i < pairs.value_count(); ++i) append16(records, {adjustment.value});
        for (std::size_t i = 0; i < pairs.value_count() && pairs.varies; ++i) {
            if (adjustment.index) fields_[adjustment.device()].push_back(records.size());
            append16(records, {0});
        }
    }

    [[nodiscard]] std::size_t size() const { return records.size() + device_size * fields_.size(); }

    /// They stand `start` bytes after where offsets count from.
    [[nodiscard]] std::string bytes(std::size_t start) const {
        std::string all = records;
        for (const auto& [device, fields] : fields_) {
            for (const std::size_t field : fields) set16(all, field, {start + all.size()});
            all += device;
        }
        return all;
    }

    std::string records;

private:
    std::map<std::string, std::vector<std::size_t>> fields_;
};

/// Each pair that any master has, with its adjustment in the default and in each master.
std::map<std::pair<std::string, std::string>, std::vector<double>> adjustments_of(const Document& header) {
    std::map<std::pair<std::string, std::string>, std::vector<double>> pairs;
    for (std::size_t m = 0; m <= header.masters.size(); ++m) {
        for (const auto& [left, right, adjustment] : m == 0 ? header.kerning : header.masters[m - 1].kerning) {
            const double value = header.masters.empty() ? std::round(adjustment) : adjustment;
            pairs.try_emplace({left, right}, header.masters.size() + 1).first->second[m] = value;
        }
    }
    return pairs;
}

/// The first matrix that covers a glyph ends the search, so each kind needs a lookup of its own.
std::array<Pairs, 4> by_kind(Plan& plan, const Document& header, const std::vector<bool>& is_mark, DeltaStore& store) {
    std::map<std::string, std::size_t> ids;
    std::vector<bool> backward;
    for (const Slot& slot : plan.slots) {
        ids.emplace(slot.name, backward.size());
        backward.push_back(runs_right_to_left(slot.unicodes));
    }
    std::array<Pairs, 4> pairs{Pairs{}, Pairs{{}, true}, Pairs{{}, false, true}, Pairs{{}, true, true}};
    std::vector<std::string> lost;
    const std::vector<Region> regions = grid::regions_in(header.masters);
    for (const auto& [names, adjustments] : adjustments_of(header)) {
        const auto& [left, right] = names;
        const auto first = ids.find(left);
        const auto second = ids.find(right);
        if (first == ids.end() || second == ids.end()) {
            lost.push_back(left + " " + right);
        } else if (!std::ranges::all_of(adjustments, fits_signed16)) {
            refuse_glyph(left, ErrorCode::too_large, fmt::format("its kerning with {} is beyond ±32767", right));
        } else {
            const bool is_backward = backward[first->second] || backward[second->second];
            const bool has_mark = is_mark[first->second] || is_mark[second->second];
            Pairs& kind = pairs[is_backward + 2 * has_mark];
            const VariedValue value = kind.rows[first->second][second->second] = store.vary(regions, adjustments);
            kind.varies = kind.varies || value.index;
        }
    }
    if (!lost.empty()) plan.report.dropped.push_back("kerning of glyphs that the font lacks: " + some_of(lost));
    return pairs;
}

/// For each first glyph, the records of its pairs.
std::string list_subtable(const Pairs& pairs, const std::map<std::size_t, ValueRecords>& sets) {
    const std::size_t count = sets.size();
    std::string header = words16({1, 10 + 2 * count, pairs.value_format(), 0, count});
    std::string coverage = words16({1, count});
    std::string body;
    for (const auto& [first, set] : sets) {
        append16(header, {14 + 4 * count + body.size()});
        append16(coverage, {first});
        body += words16({set.records.size() / (2 + pairs.value_size())}) + set.bytes(2);
    }
    return header + coverage + body;
}

/// A first glyph with more pairs than one subtable holds goes on in the next.
Subtables as_lists(const Pairs& pairs) {
    Subtables subtables;
    std::map<std::size_t, ValueRecords> sets;
    std::size_t size = 0;
    for (const auto& [first, row] : pairs.rows) {
        for (const auto& [second, adjustment] : row) {
            if (size > subtable_room) subtables.push_back(list_subtable(pairs, std::exchange(sets, {}))), size = 0;
            size += (sets.contains(first) ? 2 : 8) + pairs.value_size() + (adjustment.index ? device_size : 0);
            append16(sets[first].records, {second});
            sets[first].add(pairs, adjustment);
        }
    }
    if (!sets.empty()) subtables.push_back(list_subtable(pairs, sets));
    return subtables;
}

/// Nothing if one class of first glyphs is too much for a subtable.
std::optional<Subtables> as_matrices(const Pairs& pairs) {
    std::map<KerningRow, std::vector<std::size_t>> first_classes;
    for (const auto& [first, row] : pairs.rows) first_classes[row].push_back(first);

    std::map<std::size_t, std::vector<std::pair<const KerningRow*, VariedValue>>> columns;
    for (const auto& [row, firsts] : first_classes) {
        for (const auto& [second, adjustment] : row) columns[second].emplace_back(&row, adjustment);
    }
    std::map<decltype(columns)::mapped_type, std::size_t> numbers;  // Class 0 is all that are not kerned.
    std::map<std::size_t, std::size_t> second_classes;
    for (const auto& [second, column] : columns) {
        second_classes[second] = numbers.emplace(column, numbers.size() + 1).first->second;
    }

    Subtables subtables;
    ValueRecords matrix;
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
                     matrix.records.size() / row_size, numbers.size() + 1});
        subtables.push_back(header + std::exchange(matrix, {}).bytes(header_size) + coverage + firsts +
                            class_definition(second_classes));
    };
    for (const auto& [row, firsts] : first_classes) {
        constexpr std::size_t bytes_a_glyph = 8;  // In the coverage and in its class definition.
        const std::size_t added =
            row_size + bytes_a_glyph * firsts.size() + (pairs.varies ? device_size * numbers.size() : 0);
        if (added > subtable_room) return std::nullopt;
        if (matrix.size() + bytes_a_glyph * classes.size() + added > subtable_room) end_subtable();
        for (const std::size_t first : firsts) classes[first] = matrix.records.size() / row_size;
        std::vector<VariedValue> values(numbers.size() + 1);
        for (const auto& [second, adjustment] : row) values[second_classes[second]] = adjustment;
        for (const VariedValue& adjustment : values) matrix.add(pairs, adjustment);
    }
    if (!classes.empty()) end_subtable();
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

}  // namespace

std::vector<Lookup> kerning_lookups(Plan& plan, const Document& header, const std::vector<bool>& is_mark,
                                    DeltaStore& store) {
    std::vector<Lookup> lookups;
    for (const Pairs& kind : by_kind(plan, header, is_mark, store)) {
        const int flags = kind.has_marks ? 0 : Lookup::ignore_marks;
        if (!kind.rows.empty()) lookups.push_back({"kern", Lookup::pair_adjustment, flags, smallest_subtables(kind)});
    }
    return lookups;
}

}  // namespace glyphspline::font_writer
