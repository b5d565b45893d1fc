#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "font/bytes.hpp"
#include "font_writer/names.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {

std::vector<std::string> postscript_glyph_names(Plan& plan) {
    constexpr std::size_t longest = 127;
    std::vector<std::string> names{".notdef"};
    std::set<std::string> taken{".notdef"};
    std::map<std::string, int> repeats;
    std::vector<std::string> changed;
    for (std::size_t id = 1; id < plan.slots.size(); ++id) {
        const std::string& wanted = plan.slots[id].name;
        std::string name = wanted.substr(0, longest);
        std::ranges::replace_if(name, [](char c) { return !is_postscript_character(c); }, '_');
        // A repeat is numbered as fontTools numbers it on reading.
        const std::string stem = name.substr(0, longest - 7);
        while (!taken.insert(name).second) name = fmt::format("{}#{}", stem, ++repeats[stem]);
        if (name != wanted) changed.push_back(fmt::format("{} is {}", wanted.substr(0, longest), name));
        names.push_back(std::move(name));
    }
    if (!changed.empty()) plan.report.warnings.push_back("glyph names are unique and ASCII, so " + some_of(changed));
    return names;
}

void set_glyph_names(Plan& plan, const std::vector<std::string>& names) {
    constexpr std::size_t header_size = 32;
    constexpr std::size_t standard_names = 258;
    std::string& post = plan.tables["post"];
    post.resize(header_size);
    const bool has_names = !names.empty() && standard_names + names.size() <= UINT16_MAX;
    set16(post, 0, {has_names ? 2 : 3, 0});
    if (!has_names && !names.empty()) plan.report.dropped.emplace_back("glyph names: post cannot hold so many");
    if (!has_names) return;
    append16(post, {names.size(), 0});
    for (std::size_t id = 1; id < names.size(); ++id) append16(post, {standard_names + id - 1});
    for (std::size_t id = 1; id < names.size(); ++id) post += char(names[id].size()) + names[id];
}

}  // namespace glyphspline::font_writer
