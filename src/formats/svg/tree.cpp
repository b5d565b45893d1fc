#include "formats/svg/tree.hpp"

#include <algorithm>
#include <cstring>

#include "error/refuse.hpp"
#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {

Tree::Tree(std::string_view text, Remarks& remarks) : file_(text), remarks_(remarks) {
    const std::string_view name = file_.root().name();
    prefix_ = name.substr(0, name.find(':') + 1);
    if (type_of(file_.root()) != "svg") refuse_input("this is XML, but not SVG: it starts with {}", excerpt(name));
    for_each_element(file_.root(), [&](xml_node element) {
        if (const auto id = element.attribute("id")) by_id_.emplace(id.value(), element);
        if (type_of(element) != "style") return;
        for (const xml_node css : element.children()) styles_.add(css.value(), remarks_);
    });
}

void Tree::warn(xml_node element, std::string_view message) {
    remarks_.warn(fmt::format("{}: {}", file_.place_of(element), message));
}

std::string_view Tree::type_of(xml_node node) const {
    std::string_view name = node.name();
    if (name.starts_with(prefix_)) name.remove_prefix(prefix_.size());
    return name.find(':') == std::string_view::npos ? name : "";
}

Presentation Tree::style_within(xml_node element, double whole) {
    if (element.type() != pugi::node_element) return {};
    Presentation style = style_within(element.parent(), whole);
    count_copy(element);
    style.apply(properties_of(element), whole);
    return style;
}

xml_node Tree::find(xml_node referrer, std::string_view address) {
    if (!address.starts_with('#')) {
        remarks_.ignore("references to other files");
    } else if (const auto target = by_id_.find(address.substr(1)); target != by_id_.end()) {
        count_copy(target->second);
        return target->second;
    } else {
        warn(referrer, fmt::format("no element is {}", excerpt(address)));
    }
    return {};
}

void Tree::count_copy(xml_node element) {
    copies_.add(32 + std::strlen(element.name()));
    for (const auto each : element.attributes()) copies_.add(4 + std::strlen(each.name()) + std::strlen(each.value()));
}

void Tree::apply_transform(xml_node element, Context& context) {
    const char* text = element.attribute("transform").value();
    if (const std::optional<Affine> map = parse_transform(text)) {
        context.to_glyph = context.to_glyph * *map;
    } else {
        warn(element, fmt::format("the transform {} cannot be read, and is ignored", excerpt(text)));
    }
}

std::optional<double> Tree::length(xml_node element, const char* name, double whole) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (!attribute || trimmed(attribute.value()) == "auto") return std::nullopt;
    const std::optional<double> value = parse_length(attribute.value(), whole);
    if (!value) warn(element, fmt::format("{} is {}, which is not a length", name, excerpt(attribute.value())));
    return value;
}

Point Tree::point(xml_node element, const char* x, const char* y, const Context& context) {
    return {length(element, x, context.viewport.x).value_or(0), length(element, y, context.viewport.y).value_or(0)};
}

bool meets_conditions(xml_node element) {
    if (!trimmed(element.attribute("requiredExtensions").value()).empty()) return false;
    const pugi::xml_attribute languages = element.attribute("systemLanguage");
    return !languages || std::ranges::any_of(split(languages.value(), ","), [](std::string_view language) {
        return lower_case(language.substr(0, language.find('-'))) == "en";
    });
}

std::string_view href_of(xml_node element) {
    pugi::xml_attribute reference = element.attribute("href");
    for (const auto attribute : element.attributes()) {
        if (!reference && std::string_view(attribute.name()).ends_with(":href")) reference = attribute;
    }
    return trimmed(reference.value());
}

bool has_value(xml_node element, const char* name, std::string_view value) {
    return trimmed(element.attribute(name).value()) == value;
}

std::vector<double> numbers_of(xml_node element, const char* name) {
    return Scanner(element.attribute(name).value()).numbers();
}

}  // namespace glyphspline::svg
