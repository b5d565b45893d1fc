#pragma once

#include <algorithm>

#include "formats/drawing.hpp"
#include "formats/remarks.hpp"
#include "formats/text.hpp"
#include "harness.hpp"

namespace glyphspline::fuzz {

/// What the readers of SVG and DXF owe: a sound document, whose ink stays in place when it is written and read again.
void run_drawing(std::string_view bytes, auto parse, auto format) {
    const std::optional<std::string> text = decode_text(std::string(bytes));
    if (!text) return;
    Remarks remarks;
    const Document document = parse(*text, remarks);
    for (const std::string& warning : remarks.warnings()) require_one_line(warning);
    require_sound(document);

    // A drawing at the ends of the range of numbers may leave that range when it is scaled or laid out.
    const Box ink = Sheet(document, {}).ink;
    const double size = ink.longer_side();
    if (size < 1e-6 || size > 1e9 || norm(ink.min) > 1e6 * size || millimetres_per_unit(document)) return;
    const DrawingFile file = format(document, SaveOptions());
    const Document again = required("a written drawing opens", [&] { return parse(file.bytes, remarks); });
    const auto is_speck = [&](const Contour& contour) { return bounds(contour).longer_side() < 1e-6 * size; };
    if (document.glyphs.size() > 1 || std::ranges::any_of(document.glyphs[0].contours, is_speck)) return;
    const Box before = bounds(document.glyphs[0]);  // Of the curves, since DXF keeps no strokes.
    const Box after = again.glyphs.empty() ? Box() : bounds(again.glyphs[0]);
    const double slack = 2 * *file.error_bound + 1e-3 * size;
    require(distance(before.min, after.min) + distance(before.max, after.max) < slack,
            "a written drawing has the same box", file.bytes);
}

}  // namespace glyphspline::fuzz
