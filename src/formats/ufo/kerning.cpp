#include "formats/ufo/kerning.hpp"

#include <algorithm>
#include <tuple>

#include "formats/reading.hpp"

namespace glyphspline::ufo {
namespace {

constexpr std::size_t max_pairs = 5'000'000;

using Group = std::vector<std::string>;
using Names = std::pair<std::string, std::string>;

auto names_of(const KerningPair& pair) {
    return std::tie(pair.left, pair.right);
}

}  // namespace

std::vector<KerningPair> read_kerning(const FileSource& files, const Contents& contents) {
    const Part kerning(files, "kerning.plist");
    const Part groups(files, "groups.plist");
    std::map<std::string, Group> members;
    for (const auto& [name, array] : entries_of(groups.dict())) {
        std::erase_if(members[name] = strings_of(array),
                      [&](const std::string& glyph) { return !contents.has(glyph); });
    }
    for (const std::string& name : contents.names()) members[name] = {name};

    const auto for_each_entry = [&](auto visit) {
        for (const auto& [first, row] : entries_of(kerning.dict())) {
            const auto& lefts = members[first];
            const bool is_glyph = contents.has(first);
            for (const auto& [second, value] : entries_of(row)) {
                // Of the entries for one pair, that with a glyph on the left wins, and then that with one on the right.
                const int rank = (is_glyph ? 0 : 2) + (contents.has(second) ? 0 : 1);
                visit(lefts, members[second], kerning.number(value, value.text().get()), rank);
            }
        }
    };
    std::size_t count = 0;
    for_each_entry([&](const Group& lefts, const Group& rights, double, int) {
        count += lefts.size() * rights.size();
        if (count > max_pairs) refuse_too_large("the kerning groups make pairs past the limit of {}", max_pairs);
    });
    std::vector<std::pair<KerningPair, int>> ranked;
    ranked.reserve(count);
    for_each_entry([&](const Group& lefts, const Group& rights, double adjustment, int rank) {
        if (rights.empty()) return;
        for (const std::string& left : lefts) {
            for (const std::string& right : rights) ranked.push_back({{left, right, adjustment}, rank});
        }
    });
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
