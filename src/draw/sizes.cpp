#include "draw/sizes.hpp"

#include <array>

#include "formats/drawing.hpp"
#include "formats/text.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline {

double Size::pixels(PictureFormat format) const {
    if (unit != Unit::millimetres) return value;
    return value / (format == PictureFormat::pdf ? *millimetres_in("pt") : millimetres_per_pixel);
}

std::optional<Size> parse_size(std::string_view text) {
    const std::size_t end = text.find_last_of("0123456789.") + 1;
    const std::optional<double> number = parse_number(trimmed(text.substr(0, end)));
    const std::string unit = lower_case(trimmed(text.substr(end)));
    if (!number) return std::nullopt;
    if (const auto millimetres = millimetres_in(unit)) return Size{*number * *millimetres, Size::Unit::millimetres};
    if (unit == "px") return Size{*number, Size::Unit::pixels};
    return unit.empty() ? std::optional(Size{*number}) : std::nullopt;
}

std::optional<Point> parse_page_size(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> papers{{{"a3", "297mm,420mm"},
                                                                                   {"a4", "210mm,297mm"},
                                                                                   {"a5", "148mm,210mm"},
                                                                                   {"a6", "105mm,148mm"},
                                                                                   {"b5", "176mm,250mm"},
                                                                                   {"letter", "8.5in,11in"},
                                                                                   {"legal", "8.5in,14in"}}};
    for (const auto& [name, size] : papers) {
        if (lower_case(text) == name) text = size;
    }
    const std::vector<std::string_view> sides = split(text, ",");
    if (sides.size() != 2) return std::nullopt;
    const std::optional<Size> width = parse_size(sides[0]);
    const std::optional<Size> height = parse_size(sides[1]);
    if (!width || !height || width->value <= 0 || height->value <= 0) return std::nullopt;
    return Point{width->pixels(PictureFormat::pdf), height->pixels(PictureFormat::pdf)};
}

}  // namespace glyphspline
