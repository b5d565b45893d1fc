#include "formats/svg/entities.hpp"

#include <map>

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {
namespace {

constexpr std::string_view entity_keyword = "<!ENTITY";

using Entities = std::map<std::string_view, std::string>;

/// The value as it can stand in any attribute, on one line. Nothing unless it is plain text.
std::optional<std::string> plain_text(std::string_view value) {
    std::string text;
    for (std::size_t i = 0; i < value.size(); ++i) {
        const char each = value[i];
        if (each == '<' || (each == '&' && !value.substr(i).starts_with("&#"))) return std::nullopt;
        if (each == '"' || each == '\'') {
            text += each == '"' ? "&quot;" : "&apos;";
        } else {
            text += each == '\n' ? ' ' : each;
        }
    }
    return text;
}

/// `rest` starts with the declaration. Returns how much of it was read.
std::size_t declare(std::string_view rest, Entities& entities, Remarks& remarks) {
    const std::size_t open = std::min(rest.find_first_of("\"'>"), rest.size() - 1);
    const std::size_t close = rest[open] == '>' ? open : std::min(rest.find(rest[open], open + 1), rest.size() - 1);
    const std::vector<std::string_view> words = split(rest.substr(0, open), blanks);
    const bool is_internal = words.size() == 2 && close > open;
    if (auto text = is_internal ? plain_text(rest.substr(open + 1, close - open - 1)) : std::nullopt) {
        entities.emplace(words[1], std::move(*text));
    } else {
        remarks.ignore("entities that are external, nested or hold markup");
    }
    return close + 1;
}

/// The length of a comment or a CDATA section that starts `rest`, or else 1.
std::size_t verbatim_length(std::string_view rest) {
    const std::string_view closing = rest.starts_with("<!--") ? "-->" : rest.starts_with("<![CDATA[") ? "]]>" : "";
    return closing.empty() ? 1 : std::min(rest.find(closing), rest.size());
}

}  // namespace

std::optional<std::string> expand_entities(std::string_view xml, Remarks& remarks) {
    constexpr std::size_t longest_reference = 128;
    if (xml.find(entity_keyword) == std::string_view::npos) return std::nullopt;
    Entities entities;
    CopyCounter copies("an entity");
    std::string expanded;
    while (!xml.empty()) {
        if (xml.starts_with('&')) {
            const std::size_t end = xml.substr(0, longest_reference).find(';');
            const auto entity = end == std::string_view::npos ? entities.end() : entities.find(xml.substr(1, end - 1));
            if (entity != entities.end()) {
                copies.add(entity->second.size());
                expanded += entity->second;
                xml.remove_prefix(end + 1);
                continue;
            }
        }
        const std::size_t taken =
            xml.starts_with(entity_keyword) ? declare(xml, entities, remarks) : verbatim_length(xml);
        const std::size_t next = std::min(xml.find_first_of("<&", taken), xml.size());
        expanded += xml.substr(0, next);
        xml.remove_prefix(next);
    }
    check_text_size(expanded.size());
    return expanded;
}

}  // namespace glyphspline::svg
