#include "formats/known_keys.hpp"

#include "formats/json.hpp"
#include "formats/text.hpp"
#include "spline/keys.hpp"

namespace glyphspline {
namespace {

std::optional<double> unit_in_key(const Document& document) {
    const std::optional<double> unit = parse_number(find_key(document.unknown_keys, unit_key).value_or(""));
    return unit > 0 ? unit : std::nullopt;
}

std::string name_in_key(const Contour& contour) {
    const std::optional<std::string_view> json = find_key(contour.unknown_keys, contour_name_key);
    return json ? parse_json_string(*json).value_or("") : "";
}

void note_as_read(auto& owner, std::string_view key) {
    if (const auto json = find_key(owner.unknown_keys, key)) set_key(owner.keys_as_read, key, std::string(*json));
}

}  // namespace

std::optional<double> millimetres_per_unit(const Document& document) {
    return overrides_field(document, unit_key) ? unit_in_key(document) : document.millimetres_per_unit;
}

std::string name_of(const Contour& contour) {
    return overrides_field(contour, contour_name_key) ? name_in_key(contour) : contour.name;
}

void set_millimetres_per_unit(Document& document, double millimetres) {
    set_key(document.unknown_keys, unit_key, format_number(millimetres));
    read_known_keys(document);
}

void set_name(Contour& contour, const std::string& name) {
    if (!name.empty()) set_key(contour.unknown_keys, contour_name_key, json_string(name));
    read_known_keys(contour);
}

void read_known_keys(Document& document) {
    document.millimetres_per_unit = unit_in_key(document);
    note_as_read(document, unit_key);
}

void read_known_keys(Contour& contour) {
    contour.name = name_in_key(contour);
    note_as_read(contour, contour_name_key);
}

UnknownKeys keys_to_write(const Document& document) {
    UnknownKeys keys = document.unknown_keys;
    const std::optional<double> unit = millimetres_per_unit(document);
    if (unit != unit_in_key(document)) set_key(keys, unit_key, unit ? std::optional(Json(*unit).text()) : std::nullopt);
    return keys;
}

UnknownKeys keys_to_write(const Contour& contour) {
    UnknownKeys keys = contour.unknown_keys;
    const std::string name = name_of(contour);
    if (name != name_in_key(contour))
        set_key(keys, contour_name_key, name.empty() ? std::nullopt : std::optional(json_string(name)));
    return keys;
}

}  // namespace glyphspline
