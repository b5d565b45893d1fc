#include "formats/svg/presentation.hpp"

#include <algorithm>

#include "formats/svg/syntax.hpp"
#include "formats/text.hpp"

namespace glyphspline::svg {
namespace {

std::optional<PaintValue> parse_paint(std::string_view value) {
    if (const std::string_view server = parse_reference(value); !server.empty()) {
        const std::optional<Color> fallback = parse_color(value.substr(value.find(')') + 1));
        return PaintValue{.color = fallback.value_or(Color{.alpha = 0}), .server = std::string(server)};
    }
    if (value == "currentcolor") return PaintValue{.is_current_color = true};
    if (const std::optional<Color> color = parse_color(value.substr(0, value.find(" icc-color")))) return {{*color}};
    // Such as oklch() and var(): a viewer paints something.
    return value.ends_with(')') ? std::optional(PaintValue()) : std::nullopt;
}

std::optional<std::vector<double>> parse_dashes(std::string_view value, double whole) {
    std::vector<double> dashes;
    if (value == "none") return dashes;
    for (const std::string_view part : split(value, ", \t\n")) {
        const std::optional<double> dash = parse_length(part, whole);
        if (!(dash >= 0)) return std::nullopt;
        dashes.push_back(*dash);
    }
    if (std::ranges::count(dashes, 0.0) == std::ssize(dashes)) dashes.clear();
    return dashes;
}

/// `words` are in the order of the values.
template <class Value>
void choose(Value& value, std::string_view word, std::initializer_list<std::string_view> words) {
    if (const auto* found = std::ranges::find(words, word); found != words.end()) value = Value(found - words.begin());
}

}  // namespace

void Presentation::apply(const Properties& properties, double whole) {
    if (properties.empty()) return;
    const auto value = [&](std::string_view name) { return value_of(properties, name); };
    const auto length = [&](std::string_view name) { return parse_length(value(name), whole); };
    fill = value("fill") == "initial" ? Presentation().fill : parse_paint(value("fill")).value_or(fill);
    stroke = value("stroke") == "initial" ? Presentation().stroke : parse_paint(value("stroke")).value_or(stroke);
    color = parse_color(value("color")).value_or(color);
    fill_opacity = parse_opacity(value("fill-opacity"), fill_opacity);
    stroke_opacity = parse_opacity(value("stroke-opacity"), stroke_opacity);
    choose(fill_rule, value("fill-rule"), {"nonzero", "evenodd"});
    choose(clip_rule, value("clip-rule"), {"nonzero", "evenodd"});
    choose(pen.cap, value("stroke-linecap"), {"butt", "round", "square"});
    choose(pen.join, value("stroke-linejoin"), {"miter", "round", "bevel"});
    if (const auto width = length("stroke-width"); width >= 0) pen.width = *width;
    if (const auto limit = parse_number(value("stroke-miterlimit")); limit >= 1) pen.miter_limit = *limit;
    pen.dash_offset = length("stroke-dashoffset").value_or(pen.dash_offset);
    if (const auto dashes = value("stroke-dasharray"); !dashes.empty())
        pen.dashes = parse_dashes(dashes, whole).value_or(pen.dashes);
    if (const auto order = value("paint-order"); !order.empty())
        strokes_first = order.find("stroke") < order.find("fill");
    if (const auto visibility = value("visibility"); !visibility.empty()) visible = visibility == "visible";
}

std::string_view value_of(const Properties& properties, std::string_view name) {
    const auto found = properties.find(name);
    return found == properties.end() ? std::string_view() : found->second;
}

double parse_opacity(std::string_view value, double otherwise) {
    return std::clamp(parse_length(value, 1).value_or(otherwise), 0.0, 1.0);
}

std::string_view parse_reference(std::string_view value) {
    constexpr std::string_view opening = "url(";
    const std::size_t end = value.find(')');
    if (!value.starts_with(opening) || end == std::string_view::npos) return {};
    std::string_view inside = value.substr(opening.size(), end - opening.size());
    return take_part(inside, "'\"").value_or("");
}

}  // namespace glyphspline::svg
