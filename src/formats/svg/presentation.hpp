#pragma once

#include <string>

#include "formats/svg/styles.hpp"
#include "glyphspline/color.hpp"
#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline::svg {

/// A value of `fill` or `stroke`.
struct PaintValue {
    Color color;  ///< Beside a `server`, what stands in if that is missing.
    bool is_current_color = false;
    std::string server;  ///< The reference to a gradient or a pattern.
};

/// The properties that an element inherits.
struct Presentation {
    PaintValue fill;
    PaintValue stroke{.color = {.alpha = 0}};
    Color color;
    double fill_opacity = 1;
    double stroke_opacity = 1;
    FillRule fill_rule = FillRule::non_zero;
    FillRule clip_rule = FillRule::non_zero;
    StrokeStyle pen;
    bool strokes_first = false;
    bool visible = true;

    /// Takes the values that are valid, as a viewer does. A length of 100% is `whole`.
    void apply(const Properties& properties, double whole);
};

/// Empty if it is not there.
[[nodiscard]] std::string_view value_of(const Properties& properties, std::string_view name);

/// From 0 to 1.
[[nodiscard]] double parse_opacity(std::string_view value, double otherwise = 1);

/// "#a" from "url('#a')". Empty for any other value.
[[nodiscard]] std::string_view parse_reference(std::string_view value);

}  // namespace glyphspline::svg
