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

/// Puts the glyphs on one side of the pairs that are kerned alike into groups, and names those in the pairs.
void group_side(std::vector<KerningPair>& pairs, bool is_first, const std::set<std::string>& right_to_left,
                xml_node groups) {
    const auto side = is_first ? &KerningPair::left : &KerningPair::right;
    const auto other = is_first ? &KerningPair::right : &KerningPair::left;
    using Row = std::map<std::string, double>;
    std::map<std::string, Row> rows;
    for (const KerningPair& pair : pairs) rows[pair.*side][pair.*other] = pair.adjustment;
    std::map<std::pair<bool, Row>, Group> alike;
    for (auto& [glyph, row] : rows) alike[{right_to_left.contains(glyph), std::move(row)}].push_back(glyph);
    pairs.clear();
    for (const auto& [kind, members] : alike) {
        KerningPair pair;
        pair.*side = members.size() == 1 ? members[0] : (is_first ? "public.kern1." : "public.kern2.") + members[0];
        xml_node array = members.size() == 1 ? xml_node() : add_value(groups, pair.*side, "array");
        for (const std::string& glyph : members) array.append_child("string").text() = glyph.c_str();
        for (const auto& entry : kind.second) {
            std::tie(pair.*other, pair.adjustment) = entry;
            pairs.push_back(pair);
        }
    }
    std::ranges::sort(pairs, {}, names_of);
}

void group_if_worthwhile(std::vector<KerningPair>& pairs, const std::set<std::string>& right_to_left,
                         const FileSource& old, Files& files) {
    const Part groups(old, "groups.plist");
    const auto is_for_kerning = [](const auto& group) { return group.first.starts_with("public.kern"); };
    if (std::ranges::any_of(entries_of(groups.dict()), is_for_kerning)) return;
    std::vector<KerningPair> grouped = pairs;
    for (const bool is_first : {true, false}) group_side(grouped, is_first, right_to_left, groups.dict());
    if (2 * grouped.size() >= pairs.size()) return;
    pairs = std::move(grouped);
    groups.save(files);
}

/// The pairs that make `before`, which is in order, say what `pairs` do.
std::vector<KerningPair> changed_pairs(std::vector<KerningPair> pairs, const std::vector<KerningPair>& before,
                                       bool are_all) {
    std::vector<bool> is_listed(before.size());
    std::erase_if(pairs, [&](const KerningPair& pair) {
        const auto known = std::ranges::lower_bound(before, names_of(pair), {}, names_of);
        if (known == before.end() || names_of(*known) != names_of(pair)) return false;
        is_listed[known - before.begin()] = true;
        return *known == pair;
    });
    for (std::size_t i = 0; are_all && i < before.size(); ++i) {
        if (!is_listed[i]) pairs.push_back({before[i].left, before[i].right, 0});
    }
    return pairs;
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

void write_kerning(std::vector<KerningPair> pairs, bool are_all, const std::set<std::string>& right_to_left,
                   const FileSource& old, const Contents& contents, Files& files) {
    std::erase_if(pairs,
                  [&](const KerningPair& pair) { return !contents.has(pair.left) || !contents.has(pair.right); });
    if (pairs.empty() && !are_all) return;
    pairs = changed_pairs(std::move(pairs), read_kerning(old, contents), are_all);
    if (pairs.empty()) return;
    const Part kerning(old, "kerning.plist");
    if (!kerning.dict().child("key")) group_if_worthwhile(pairs, right_to_left, old, files);
    std::map<std::string, xml_node> rows;
    std::map<Names, xml_node> values;
    for (const auto& [first, row] : entries_of(kerning.dict())) {
        rows[first] = row;
        for (const auto& [second, value] : entries_of(row)) values[{first, second}] = value;
    }
    for (const KerningPair& pair : pairs) {
        xml_node& row = rows[pair.left];
        if (!row) row = add_value(kerning.dict(), pair.left, "dict");
        xml_node& value = values[{pair.left, pair.right}];
        if (!value) value = add_value(row, pair.right, "integer");
        assign_number(value, pair.adjustment);
    }
    kerning.save(files);
}

void write_master_kerning(const MasterKerning& kerning, const std::set<std::string>& right_to_left,
                          std::vector<Files>& ufos) {
    // Pairs are grouped by a number that stands for their adjustments in all masters.
    std::map<std::vector<double>, std::size_t> numbers;
    std::vector<const std::vector<double>*> adjustments;
    std::vector<KerningPair> pairs;
    for (const auto& [names, values] : kerning) {
        const auto [entry, is_new] = numbers.emplace(values, numbers.size());
        if (is_new) adjustments.push_back(&entry->first);
        pairs.push_back({names.first, names.second, double(entry->second)});
    }
    Files shared;
    const FileSource first = files_in(ufos.front());
    write_kerning(std::move(pairs), true, right_to_left, first, Contents(first), shared);
    for (const char* name : {"groups.plist", "kerning.plist"}) Part(files_in(shared), name).save(shared);
    for (std::size_t m = 0; m < ufos.size(); ++m) {
        for (const auto& [name, bytes] : shared) ufos[m][name] = bytes;
        const Part part(files_in(shared), "kerning.plist");
        for (const auto& [left, row] : entries_of(part.dict())) {
            for (const auto& [right, value] : entries_of(row))
                assign_number(value, adjustments.at(value.text().as_uint())->at(m));
        }
        part.save(ufos[m]);
    }
}

}  // namespace glyphspline::ufo
