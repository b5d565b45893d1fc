#include "formats/svg/styles.hpp"

#include <algorithm>

#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {
namespace {

constexpr std::string_view known_properties =
    " fill fill-rule fill-opacity stroke stroke-width stroke-opacity stroke-linecap stroke-linejoin stroke-miterlimit"
    " stroke-dasharray stroke-dashoffset paint-order vector-effect color stop-color stop-opacity opacity display"
    " visibility overflow clip-path clip-rule mask mask-type filter mix-blend-mode marker marker-start marker-mid"
    " marker-end transform transform-origin ";

// What a selector or a declaration adds to its specificity.
constexpr std::size_t by_type = 1;
constexpr std::size_t by_class = 2;
constexpr std::size_t by_id = 4;
constexpr std::size_t by_own_style = 8;
constexpr std::size_t by_importance = 16;

bool is_known(std::string_view property) {
    return is_among(property, known_properties);
}

/// In lower case, but for the id in a reference.
std::string normal_value(std::string_view text) {
    constexpr std::size_t longest = 200;  // Past any keyword. It is copied for each element that it reaches.
    text = trimmed(text).substr(0, longest);
    std::string value = lower_case(text);
    if (const std::size_t id = value.find('#'); value.starts_with("url(") && id != std::string::npos)
        value.replace(id, std::string::npos, text.substr(id));
    return value;
}

std::string without_comments(std::string_view css) {
    std::string text;
    for (std::size_t start = css.find("/*"); start != std::string_view::npos; start = css.find("/*")) {
        text += css.substr(0, start);
        const std::size_t end = css.find("*/", start + 2);
        css = end == std::string_view::npos ? "" : css.substr(end + 2);
    }
    return text.append(css);
}

/// The brace that closes the one at `open`, or the end.
std::size_t closing_brace(std::string_view css, std::size_t open) {
    int depth = 0;
    for (std::size_t at = open; at < css.size(); ++at) {
        depth += int(css[at] == '{') - int(css[at] == '}');
        if (depth == 0) return at;
    }
    return css.size();
}

std::optional<std::size_t> specificity_of(std::string_view selector) {
    const std::size_t mark = selector.find_first_of(".#");
    if (selector.find_first_of(" \t\n>+~[:@") != std::string_view::npos || mark != selector.find_last_of(".#")) {
        return std::nullopt;
    }
    if (mark == std::string_view::npos) return selector == "*" ? 0 : by_type;
    return (mark > 0 ? by_type : 0) + (selector[mark] == '.' ? by_class : by_id);
}

}  // namespace

StyleSheet::Rule StyleSheet::parse(std::string_view declarations) const {
    Rule rule;
    for (const std::string_view declaration : split(declarations, ";")) {
        const std::size_t colon = declaration.find(':');
        const std::string property = lower_case(trimmed(declaration.substr(0, colon)));
        if (colon == std::string_view::npos || !is_known(property)) continue;
        const std::string_view value = declaration.substr(colon + 1);
        const std::size_t bang = value.find('!');
        const std::size_t rank = (bang == std::string_view::npos ? 0 : by_importance) << 32 | count_;
        if (trimmed(value).empty()) continue;
        if (Declared& old = rule[property]; rank >= old.rank) old = {normal_value(value.substr(0, bang)), rank};
    }
    return rule;
}

void StyleSheet::overrule(Rule& rule, const Rule& declared, std::size_t specificity) {
    for (const auto& [property, each] : declared) {
        const std::size_t rank = each.rank + (specificity << 32);
        if (Declared& old = rule[property]; rank >= old.rank) old = {each.value, rank};
    }
}

void StyleSheet::add(std::string_view css, Remarks& remarks) {
    const std::string text = without_comments(css);
    std::string_view rest = text;
    for (std::size_t open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
        const std::size_t close = closing_brace(rest, open);
        std::string_view selectors = rest.substr(0, open);
        selectors.remove_prefix(selectors.rfind(';') + 1);  // Statements such as @import.
        ++count_;
        const Rule declared = parse(rest.substr(open + 1, close - open - 1));
        for (const std::string_view selector : split(selectors, ",")) {
            if (const std::optional<std::size_t> specificity = specificity_of(selector)) {
                overrule(rules_[std::string(selector)], declared, *specificity);
            } else if (!selector.starts_with("@font-face")) {
                remarks.ignore("CSS rules with complex selectors");
            }
        }
        rest.remove_prefix(std::min(close + 1, rest.size()));
    }
    if (text.find("@import") != std::string::npos) remarks.ignore("references to other files");
}

Properties StyleSheet::of(pugi::xml_node element, std::string_view type) const {
    Rule winners;
    for (const pugi::xml_attribute attribute : element.attributes()) {
        const std::string_view name = attribute.name();
        if (is_known(name) && name != "transform") winners[attribute.name()] = {normal_value(attribute.value())};
    }
    const auto apply = [&](std::string_view selector) {
        if (const auto rule = rules_.find(selector); rule != rules_.end()) overrule(winners, rule->second);
    };
    if (!rules_.empty()) {
        std::vector<std::string> suffixes{"", std::string("#") + element.attribute("id").value()};
        for (const std::string_view name : split(element.attribute("class").value(), blanks)) {
            suffixes.push_back("." + std::string(name));
        }
        for (const std::string& suffix : suffixes) {
            apply(suffix.empty() ? "*" : suffix);
            apply(std::string(type) + suffix);
        }
    }
    overrule(winners, parse(without_comments(element.attribute("style").value())), by_own_style);

    Properties properties;
    for (auto& [property, declared] : winners) {
        if (!is_among(declared.value, "  inherit unset ")) properties[property] = std::move(declared.value);
    }
    return properties;
}

}  // namespace glyphspline::svg
