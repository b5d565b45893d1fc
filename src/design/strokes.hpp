#pragma once

#include "glyphspline/document.hpp"
#include "glyphspline/fit.hpp"
#include "glyphspline/offset.hpp"

namespace glyphspline::design {

/// `stroke`, with the caps, joins and dashes of `style` and the width of the nib.
[[nodiscard]] BoundedGlyph styled_stroke(const Glyph& glyph, const Nib& nib, StrokeStyle style, double em,
                                         const StrokeOptions& options);

/// For a format that holds only ink: expands the strokes of every glyph and master, well within the format's curve
/// tolerance, and adds a line to `dropped` if there were any.
void expand_all_strokes(Document& document, std::optional<double> curve_tolerance, const Execution& execution,
                        std::vector<std::string>& dropped);

}  // namespace glyphspline::design
