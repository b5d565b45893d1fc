#include "spline/view_box.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>

#include "spline/defaults.hpp"
#include "spline/keys.hpp"

namespace glyphspline {

std::optional<Box> view_box(const Document& document) {
    std::string json(find_key(document.unknown_keys, view_box_key).value_or(""));
    std::erase(json, ' ');
    if (!json.starts_with('[')) return std::nullopt;
    std::array<double, 4> sides{};
    const char* at = json.c_str();
    for (double& side : sides) {
        const auto [end, error] = std::from_chars(at + 1, json.c_str() + json.size(), side);
        if (error != std::errc() || *end != (&side == &sides.back() ? ']' : ',')) return std::nullopt;
        at = end;
    }
    const Box view{{sides[0], sides[1]}, {sides[2], sides[3]}};
    return std::isnormal(view.width() * view.height()) ? std::optional(view) : std::nullopt;
}

void set_view_box(Document& document, const Box& view) {
    const auto [min, max] = view;  // Adding 0 drops the sign of a zero.
    set_key(document.unknown_keys, view_box_key,
            fmt::format("[{},{},{},{}]", min.x + 0, min.y + 0, max.x + 0, max.y + 0));
}

Affine placement_in_em(const Box& view, double em) {
    const double scale = em / view.height();
    return Affine::translation({0, usual_metrics({}, em).descender}) * Affine::scaling(scale, scale) *
           Affine::translation(-view.min);
}

}  // namespace glyphspline
