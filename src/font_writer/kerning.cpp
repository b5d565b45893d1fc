// Pair kerning as a GPOS table: one `kern` feature, whose lookup has a subtable for each run of first glyphs that
// 16-bit offsets can reach across.

#include <fmt/format.h>

#include <map>

#include "error/refuse.hpp"
#include "font_writer/bytes.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// By first glyph, then by second.
using Pairs = std::map<std::size_t, std::map<std::size_t, int>>;

/// The records of one first glyph: for each second glyph, its id and the adjustment.
struct PairSet {
    std::size_t first;
    std::string records;
};

constexpr std::size_t subtable_room = 60000;

Pairs by_id(Plan& plan, const std::vector<KerningPair>& kerning) {
    std::map<std::string, std::size_t> ids;
    for (std::size_t id = 0; id < plan.slots.size(); ++id) ids.emplace(plan.slots[id].name, id);
    Pairs pairs;
    std::vector<std::string> lost;
    for (const auto& [left, right, adjustment] : kerning) {
        if (!ids.contains(left) || !ids.contains(right)) {
            lost.push_back(left + " " + right);
        } else if (!fits_signed16(adjustment)) {
            refuse_glyph(left, ErrorCode::too_large, fmt::format("its kerning with {} is beyond ±32767", right));
        } else {
            pairs[ids[left]][ids[right]] = clamped16(adjustment);
        }
    }
    if (!lost.empty()) plan.report.dropped.push_back("kerning of glyphs that the font lacks: " + some_of(lost));
    return pairs;
}

std::string pair_subtable(const std::vector<PairSet>& sets) {
    constexpr int x_advance = 4;
    const std::size_t count = sets.size();
    std::string header = words16({1, 10 + 2 * count, x_advance, 0, count});
    std::string coverage = words16({1, count});
    std::string body;
    for (const auto& [first, records] : sets) {
        append16(header, {14 + 4 * count + body.size()});
        append16(coverage, {first});
        body += words16({records.size() / 4}) + records;
    }
    return header + coverage + body;
}

/// A first glyph with more pairs than one subtable holds goes on in the next.
std::vector<std::string> pair_subtables(const Pairs& pairs) {
    std::vector<std::string> subtables;
    std::vector<PairSet> sets;
    std::size_t size = 0;
    for (const auto& [first, seconds] : pairs) {
        for (const auto& [second, adjustment] : seconds) {
            if (size > subtable_room) subtables.push_back(pair_subtable(std::exchange(sets, {}))), size = 0;
            if (sets.empty() || sets.back().first != first) sets.push_back({first}), size += 6;
            append16(sets.back().records, {second, adjustment});
            size += 4;
        }
    }
    subtables.push_back(pair_subtable(sets));
    return subtables;
}

/// Several subtables stand behind extensions, whose offsets have 32 bits.
std::string lookup(const std::vector<std::string>& subtables) {
    constexpr int pair_adjustment = 2;
    constexpr int extension = 9;
    constexpr std::size_t extension_size = 8;
    const std::size_t count = subtables.size();
    if (count == 1) return words16({pair_adjustment, 0, 1, 8}) + subtables[0];
    if (count > subtable_room / (2 + extension_size)) refuse_too_large("there is too much kerning");
    std::string header = words16({extension, 0, count});
    std::string extensions;
    std::string body;
    for (std::size_t i = 0; i < count; ++i) {
        append16(header, {6 + 2 * count + extension_size * i});
        append16(extensions, {1, pair_adjustment});
        append(extensions, extension_size * (count - i) + body.size(), 4);
        body += subtables[i];
    }
    return header + extensions + body;
}

/// Some shapers never fall back on the default script, so the common ones are named. All share one script table.
std::string script_list() {
    const auto tags = {"DFLT", "cyrl", "grek", "latn"};
    constexpr int no_required_feature = 0xFFFF;
    std::string bytes = words16({tags.size()});
    for (const char* tag : tags) bytes += tag + words16({2 + 6 * tags.size()});
    return bytes + words16({4, 0}) + words16({0, no_required_feature, 1, 0});
}

}  // namespace

void add_kerning(Plan& plan, const std::vector<KerningPair>& pairs) {
    const Pairs known = by_id(plan, pairs);
    if (known.empty()) return;
    constexpr std::size_t header_size = 10;
    const std::string scripts = script_list();
    const std::string features = words16({1}) + "kern" + words16({8, 0, 1, 0});
    const std::size_t features_at = header_size + scripts.size();
    plan.tables["GPOS"] = words16({1, 0, header_size, features_at, features_at + features.size()}) + scripts +
                          features + words16({1, 4}) + lookup(pair_subtables(known));
}

}  // namespace glyphspline::font_writer
