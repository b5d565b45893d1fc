#pragma once

#include <optional>
#include <string_view>

namespace glyphspline {

/// sRGB, each channel from 0 to 1. Alpha is not premultiplied.
struct Color {
    double red = 0;
    double green = 0;
    double blue = 0;
    double alpha = 1;

    /// From 0xRRGGBB.
    [[nodiscard]] static constexpr Color rgb(unsigned hex) {
        return {(hex >> 16 & 0xff) / 255.0, (hex >> 8 & 0xff) / 255.0, (hex & 0xff) / 255.0};
    }

    [[nodiscard]] constexpr Color faded(double opacity) const { return {red, green, blue, alpha * opacity}; }

    friend constexpr bool operator==(const Color&, const Color&) = default;
};

/// Reads RGB, RGBA, RRGGBB or RRGGBBAA in hexadecimal with or without "#", CSS's rgb(), rgba(), hsl() and
/// hsla(), "transparent", "none", or a CSS name.
[[nodiscard]] std::optional<Color> parse_color(std::string_view text);

}  // namespace glyphspline
