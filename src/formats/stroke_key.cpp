#include "formats/stroke_key.hpp"

#include <fmt/ranges.h>

#include "formats/key_fields.hpp"
#include "paths/style.hpp"

namespace glyphspline {
namespace {

template <class Enum>
Enum read_choice(ObjectReader& object, std::string_view key, std::span<const std::string_view> names, Enum otherwise) {
    const std::optional<std::string> word = object.get(key, to_text);
    if (!word) return otherwise;
    const auto found = std::ranges::find(names, *word);
    if (found == names.end()) refuse_input("\"{}\" must be one of {}", key, fmt::join(names, ", "));
    return Enum(found - names.begin());
}

StrokeStyle read_stroke(ObjectReader& object) {
    StrokeStyle style{to_number(object.required("width"))};
    style.cap = read_choice(object, "cap", paths::cap_names, style.cap);
    style.join = read_choice(object, "join", paths::join_names, style.join);
    style.miter_limit = object.get("miter_limit", to_number).value_or(style.miter_limit);
    style.dashes = object.list("dashes", "length", to_number);
    style.dash_offset = object.get("dash_offset", to_number).value_or(0);
    paths::check_style(style);
    return style;
}

std::string stroke_text(const StrokeStyle& style, const UnknownKeys& unknown) {
    paths::check_style(style);
    UnknownKeys members{{"width", format_number(style.width)},
                        {"cap", json_string(paths::cap_names.at(std::size_t(style.cap)))},
                        {"join", json_string(paths::join_names.at(std::size_t(style.join)))},
                        {"miter_limit", format_number(style.miter_limit)}};
    std::vector<std::string> dashes;
    for (const double length : style.dashes) dashes.push_back(format_number(length));
    if (!dashes.empty()) members.emplace_back("dashes", fmt::format("[{}]", fmt::join(dashes, ", ")));
    if (style.dash_offset != 0) members.emplace_back("dash_offset", format_number(style.dash_offset));
    return object_text(std::move(members), unknown);
}

}  // namespace

void read_stroke_key(Contour& contour) {
    if (!contour.is_center_line()) return;
    read_key(contour, stroke_key, contour.stroke, [](const JsonValue& value) {
        ObjectReader object(value);
        return std::optional(read_stroke(object));
    });
}

void write_stroke_key(const Contour& contour, UnknownKeys& keys) {
    if (!paths::is_stroked(contour)) return write_key(contour, stroke_key, "{}", keys);
    UnknownKeys unknown;
    if (const std::optional<std::string_view> json = find_key(contour.keys_as_read, stroke_key)) {
        const JsonValue as_read = JsonTreeBuilder::parse(*json);
        ObjectReader object(as_read);
        if (read_stroke(object) == contour.stroke) return;
        unknown = object.unknown_keys();
    }
    write_key(contour, stroke_key, stroke_text(contour.stroke.value(), unknown), keys);
}

}  // namespace glyphspline
