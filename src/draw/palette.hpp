#pragma once

#include <array>

#include "glyphspline/color.hpp"

// The hues are Okabe and Ito's, which stay apart under colour blindness. For grey print, shapes and dashes differ too.

namespace glyphspline::palette {

inline constexpr Color paper = Color::rgb(0xffffff);
inline constexpr Color ink = Color::rgb(0x1b2230);
inline constexpr Color muted = Color::rgb(0x667085);
inline constexpr Color rule = Color::rgb(0xdfe3ea);

inline constexpr Color blue = Color::rgb(0x0072b2);
inline constexpr Color vermilion = Color::rgb(0xd55e00);
inline constexpr Color green = Color::rgb(0x009e73);
inline constexpr Color purple = Color::rgb(0xb4558c);
inline constexpr Color orange = Color::rgb(0xe69f00);
inline constexpr Color sky = Color::rgb(0x3fa0dc);

/// For curves that share a plot.
inline constexpr std::array series{blue, vermilion, green, purple, orange, sky, ink};

}  // namespace glyphspline::palette
