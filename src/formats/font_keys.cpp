#include "formats/font_keys.hpp"

#include <fmt/ranges.h>

#include "formats/key_fields.hpp"
#include "formats/stroke_key.hpp"

namespace glyphspline {
namespace {

constexpr std::pair<std::string_view, std::string DocumentInfo::*> info_texts[] = {
    {"family_name", &DocumentInfo::family_name},
    {"style_name", &DocumentInfo::style_name},
    {"copyright", &DocumentInfo::copyright},
    {"license", &DocumentInfo::license}};
constexpr std::pair<std::string_view, std::optional<int> DocumentInfo::*> info_classes[] = {
    {"weight_class", &DocumentInfo::weight_class}, {"width_class", &DocumentInfo::width_class}};
constexpr std::pair<std::string_view, std::optional<double> DocumentInfo::*> info_numbers[] = {
    {"italic_angle", &DocumentInfo::italic_angle},
    {"x_height", &DocumentInfo::x_height},
    {"cap_height", &DocumentInfo::cap_height}};

Component read_component(const JsonValue& value) {
    ObjectReader object(value);
    const std::vector<double> m = to_list(object.required("transform"), "number", to_number);
    if (m.size() != 6) refuse_value("six numbers", value);
    return {to_text(object.required("glyph")), {m[0], m[1], m[2], m[3], m[4], m[5]}, object.unknown_keys()};
}

Anchor read_anchor(const JsonValue& value) {
    ObjectReader object(value);
    return {to_text(object.required("name")),
            {to_number(object.required("x")), to_number(object.required("y"))},
            object.unknown_keys()};
}

std::string item_text(const Component& component) {
    const auto [a, b, c, d, e, f] = component.transform;
    std::vector<std::string> numbers;
    for (const double number : {a, b, c, d, e, f}) numbers.push_back(format_number(number));
    return object_text(
        {{"glyph", json_string(component.glyph)}, {"transform", fmt::format("[{}]", fmt::join(numbers, ", "))}},
        component.unknown_keys);
}

std::string item_text(const Anchor& anchor) {
    const auto [x, y] = anchor.position;
    return object_text({{"name", json_string(anchor.name)}, {"x", format_number(x)}, {"y", format_number(y)}},
                       anchor.unknown_keys);
}

std::string list_text(const auto& items) {
    std::vector<std::string> texts;
    for (const auto& item : items) texts.push_back(item_text(item));
    return fmt::format("[{}]", fmt::join(texts, ", "));
}

}  // namespace

DocumentInfo read_document_info(const JsonValue& value) {
    ObjectReader object(value);
    DocumentInfo info;
    for (const auto& [key, field] : info_texts) info.*field = object.get(key, to_text).value_or("");
    for (const auto& [key, field] : info_classes) info.*field = object.get(key, to_int);
    for (const auto& [key, field] : info_numbers) info.*field = object.get(key, to_number);
    info.unknown_keys = object.unknown_keys();
    return info;
}

std::string object_text(UnknownKeys members, const UnknownKeys& unknown) {
    members.insert(members.end(), unknown.begin(), unknown.end());
    std::vector<std::string> texts;
    for (const auto& [name, json] : members) texts.push_back(json_string(name) + ": " + json);
    return fmt::format("{{{}}}", fmt::join(texts, ", "));
}

std::string document_info_text(const DocumentInfo& info) {
    UnknownKeys members;
    for (const auto& [key, field] : info_texts) {
        if (!(info.*field).empty()) members.emplace_back(key, json_string(info.*field));
    }
    for (const auto& [key, field] : info_classes) {
        if (info.*field) members.emplace_back(key, format_number(*(info.*field)));
    }
    for (const auto& [key, field] : info_numbers) {
        if (info.*field) members.emplace_back(key, format_number(*(info.*field)));
    }
    return object_text(std::move(members), info.unknown_keys);
}

void read_font_keys(Document& header) {
    read_key(header, info_key, header.info, read_document_info);
}

void read_font_keys(Glyph& glyph) {
    read_key(glyph, components_key, glyph.components,
             [](const JsonValue& value) { return to_list(value, "component", read_component); });
    read_key(glyph, anchors_key, glyph.anchors,
             [](const JsonValue& value) { return to_list(value, "anchor", read_anchor); });
    for (Contour& contour : glyph.contours) {
        read_stroke_key(contour);
        read_key(contour, component_key, contour.component, [&](const JsonValue& value) {
            const std::size_t index = to_int(value);
            if (index >= glyph.components.size()) refuse_value("the index of a component", value);
            return std::optional(index);
        });
    }
}

bool can_write_components(const Glyph& glyph) {
    const auto has_own_key = [&](const Contour& contour) {
        return contour.component && overrides_field(contour, component_key) &&
               !parse_number(find_key(contour.unknown_keys, component_key).value_or("0"));
    };
    return !glyph.components.empty() && std::ranges::none_of(glyph.contours, has_own_key) &&
           (!overrides_field(glyph, components_key) || find_key(glyph.keys_as_read, components_key));
}

void write_font_keys(const Document& header, UnknownKeys& keys) {
    write_key(header, info_key, document_info_text(header.info), keys);
}

void write_font_keys(const Glyph& glyph, UnknownKeys& keys) {
    write_key(glyph, components_key, can_write_components(glyph) ? list_text(glyph.components) : "[]", keys);
    write_key(glyph, anchors_key, list_text(glyph.anchors), keys);
}

void write_font_keys(const Contour& contour, bool is_linked, UnknownKeys& keys) {
    write_key(contour, component_key, is_linked && contour.component ? std::to_string(*contour.component) : "[]", keys);
    write_stroke_key(contour, keys);
}

}  // namespace glyphspline
