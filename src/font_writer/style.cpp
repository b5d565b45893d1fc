#include "font_writer/style.hpp"

#include "error/refuse.hpp"
#include "error/utf8.hpp"
#include "font/bytes.hpp"
#include "font/style_name.hpp"

namespace glyphspline::font_writer {
namespace {

/// An older font says its weight only in its family's name, as "Foo Light" does.
void keep_weight_of_family(DocumentInfo& info) {
    const std::optional<int> said = weight_of_style(info.family_name);
    const bool is_unsaid = weight_of_style(info.style_name).value_or(regular_weight) == regular_weight;
    if (said && said != regular_weight && is_unsaid && info.weight_class.value_or(regular_weight) != regular_weight)
        info.style_name = style_with(info.style_name, said, is_italic_style(info.style_name));
}

/// The design size in a style such as "10 Regular" belongs to the old family's name.
void drop_design_size(DocumentInfo& info) {
    const std::size_t end = info.style_name.find_first_not_of("0123456789");
    if (end != std::string::npos && info.style_name[end] == ' ') info.style_name.erase(0, end + 1);
}

/// The italic of a light font is light, and all else is regular or bold.
void take_style(DocumentInfo& info, FontStyle style) {
    const StyleLink link = link_of("", style);
    const bool keeps_weight = style == FontStyle::italic && !link_of(info.style_name).bold;
    const auto weight = keeps_weight ? std::nullopt : std::optional(link.bold ? bold_weight : regular_weight);
    info.style_name = style_with(info.style_name, weight, link.italic);
    if (weight) info.weight_class = weight;
}

void check_name(std::string_view what, std::string_view name) {
    constexpr std::size_t longest = 63;
    const bool is_blank = !name.empty() && name.find_first_not_of(' ') == std::string::npos;
    std::size_t length = 0;
    for (std::string_view rest = name; !rest.empty(); ++length) {
        if (take_utf8(rest).value_or(0) < ' ') refuse("a {} must be printable UTF-8", what);
    }
    if (is_blank || length > longest) refuse("a {} has 1 to {} characters", what, longest);
}

}  // namespace

DocumentInfo restyled(DocumentInfo info, const Restyle& options) {
    check_name("family name", options.family_name);
    check_name("style name", options.style_name);
    check_info({.weight_class = options.weight_class});
    if (!options.family_name.empty() && options.family_name != info.family_name) {
        keep_weight_of_family(info);
        drop_design_size(info);
        info.family_name = options.family_name;
    }
    const bool said_its_weight = weight_of_style(info.style_name).has_value();
    if (options.style) take_style(info, *options.style);
    if (!options.style_name.empty()) {
        info.style_name = options.style_name;
        if (said_its_weight && !options.style) info.weight_class = regular_weight;
        if (const std::optional<int> weight = weight_of_style(info.style_name)) info.weight_class = weight;
    }
    if (options.weight_class) info.weight_class = options.weight_class;
    return info;
}

void check_info(const DocumentInfo& info) {
    const auto check_class = [](std::string_view what, std::optional<int> value, int most) {
        if (value && (value < 1 || value > most)) refuse("a {} class is from 1 to {}, not {}", what, most, *value);
    };
    check_class("weight", info.weight_class, 1000);
    check_class("width", info.width_class, 9);
    if (!(std::abs(info.italic_angle.value_or(0)) < 90))
        refuse("an italic angle is between -90 and 90 degrees, not {:g}", *info.italic_angle);
    if (!sfnt::fits_signed16(info.x_height.value_or(0)) || !sfnt::fits_signed16(info.cap_height.value_or(0)))
        refuse_too_large("the x-height or the cap height passes ±32767, which a font cannot hold");
}

StyleLink link_of(const std::string& style_name, std::optional<FontStyle> style) {
    using enum FontStyle;
    if (!style) return {.bold = weight_of_style(style_name) == bold_weight, .italic = is_italic_style(style_name)};
    return {.bold = style == bold || style == bold_italic, .italic = style == italic || style == bold_italic};
}

std::string linked_family(const DocumentInfo& info, StyleLink link) {
    std::string rest = link.italic ? without_slope(info.style_name) : info.style_name;
    if (link.bold || weight_of_style(rest) == regular_weight) rest = without_weight(rest);
    return join_words(info.family_name, rest);
}

}  // namespace glyphspline::font_writer
