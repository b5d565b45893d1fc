#include "formats/ufo/kerning.hpp"

#include <algorithm>
#include <tuple>

#include "formats/reading.hpp"

namespace glyphspline::ufo {
namespace {

constexpr std::size_t max_pairs = 5'000'000;

using Names = std::pair<std::string, std::string>;

auto names_of(const KerningPair& pair) {
    return std::tie(pair.left, pair.right);
}

}  // namespace

std::vector<KerningPair> read_kerning(const FileSource& files, const Contents& contents) {
    const Part kerning(files, "kerning.plist");
    const Part groups(files, "groups.plist");
    std::map<std::string, std::vector<std::string>> members;
    for (const auto& [name, array] : entries_of(groups.dict())) {
        std::erase_if(members[name] = strings_of(array),
                      [&](const std::string& glyph) { return !contents.has(glyph); });
    }
    for (const std::string& name : contents.names()) members[name] = {name};

    // Of the entries for one pair, that with a glyph on the left wins, and then that with one on the right.
    std::vector<std::pair<KerningPair, int>> ranked;
    for (const auto& [first, row] : entries_of(kerning.dict())) {
        for (const auto& [second, value] : entries_of(row)) {
            const double adjustment = kerning.number(value, value.text().get());
            if (ranked.size() + members[first].size() * members[second].size() > max_pairs) {
                throw Error(ErrorCode::too_large, fmt::format("the kerning groups make more than {} pairs", max_pairs));
            }
            const int rank = (contents.has(first) ? 0 : 2) + (contents.has(second) ? 0 : 1);
            for (const std::string& left : members[first]) {
                for (const std::string& right : members[second]) ranked.push_back({{left, right, adjustment}, rank});
            }
        }
    }
    std::ranges::sort(ranked, {},
                      [](const auto& entry) { return std::tie(entry.first.left, entry.first.right, entry.second); });
    std::vector<KerningPair> pairs;
    for (auto& [pair, rank] : ranked) {
        if (pairs.empty() || names_of(pairs.back()) != names_of(pair)) pairs.push_back(std::move(pair));
    }
    std::erase_if(pairs, [](const KerningPair& pair) { return pair.adjustment == 0; });
    return pairs;
}

void write_kerning(const std::vector<KerningPair>& pairs, const FileSource& old, const Contents& contents,
                   Files& files) {
    if (pairs.empty()) return;
    const std::vector<KerningPair> before = read_kerning(old, contents);
    const Part kerning(old, "kerning.plist");
    std::map<std::string, xml_node> rows;
    std::map<Names, xml_node> values;
    for (const auto& [first, row] : entries_of(kerning.dict())) {
        rows[first] = row;
        for (const auto& [second, value] : entries_of(row)) values[{first, second}] = value;
    }
    for (const KerningPair& pair : pairs) {
        const auto known = std::ranges::lower_bound(before, names_of(pair), {}, names_of);
        if (!contents.has(pair.left) || !contents.has(pair.right) || (known != before.end() && *known == pair))
            continue;
        xml_node& row = rows[pair.left];
        if (!row) row = add_value(kerning.dict(), pair.left, "dict");
        xml_node& value = values[{pair.left, pair.right}];
        if (!value) value = add_value(row, pair.right, "integer");
        assign_number(value, pair.adjustment);
    }
    kerning.save(files);
}

}  // namespace glyphspline::ufo
