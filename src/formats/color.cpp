#include "glyphspline/color.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "formats/text.hpp"

namespace glyphspline {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 20> named_colors{{
    {"transparent", "0000"}, {"none", "0000"},     {"black", "000"},   {"white", "fff"},     {"gray", "808080"},
    {"grey", "808080"},      {"silver", "c0c0c0"}, {"red", "f00"},     {"maroon", "800000"}, {"orange", "ffa500"},
    {"yellow", "ff0"},       {"olive", "808000"},  {"lime", "0f0"},    {"green", "008000"},  {"aqua", "0ff"},
    {"teal", "008080"},      {"blue", "00f"},      {"navy", "000080"}, {"fuchsia", "f0f"},   {"purple", "800080"},
}};

/// From what stands between the brackets of rgb() or rgba().
std::optional<Color> from_channels(std::string_view list) {
    const std::vector<std::string_view> parts = split(list, ", /");
    if (parts.size() != 3 && parts.size() != 4) return std::nullopt;
    std::array<double, 4> channels{0, 0, 0, 1};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const bool is_percentage = parts[i].ends_with('%');
        const std::optional<double> value = parse_number(parts[i].substr(0, parts[i].size() - is_percentage));
        if (!value) return std::nullopt;
        const double whole = i < 3 ? 255 : 1;
        channels[i] = std::clamp(*value / (is_percentage ? 100 : whole), 0.0, 1.0);
    }
    return Color{channels[0], channels[1], channels[2], channels[3]};
}

}  // namespace

std::optional<Color> parse_color(std::string_view text) {
    const std::string lowered = lower_case(trimmed(text));
    for (const std::string_view opening : {"rgb(", "rgba("}) {
        if (!lowered.starts_with(opening) || !lowered.ends_with(')')) continue;
        return from_channels(lowered.substr(opening.size(), lowered.size() - opening.size() - 1));
    }
    std::string_view digits = lowered;
    for (const auto& [name, value] : named_colors) {
        if (lowered == name) digits = value;
    }
    if (digits.starts_with('#')) digits.remove_prefix(1);
    const std::size_t width = digits.size() > 4 ? 2 : 1;
    if (digits.size() != 3 * width && digits.size() != 4 * width) return std::nullopt;

    std::array<double, 4> channels{0, 0, 0, 1};
    for (std::size_t i = 0; i * width < digits.size(); ++i) {
        const char* first = &digits[i * width];
        unsigned value = 0;
        if (std::from_chars(first, first + width, value, 16).ptr != first + width) return std::nullopt;
        channels[i] = value / (width == 1 ? 15.0 : 255.0);
    }
    return Color{channels[0], channels[1], channels[2], channels[3]};
}

}  // namespace glyphspline
