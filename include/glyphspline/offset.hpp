#pragma once

#include <optional>

#include "glyphspline/glyph.hpp"

// These operations give lines and cubic splines, merged. Their bound is the sum of two proved distances: from
// the source to a chain of arcs, whose offset is exact, and from that offset to the fit.
// `em` sets the scale of the default tolerance and of a long line, as for `fit`.

namespace glyphspline {

/// How a corner is carried outward. A mitre that would be over 4 times as long as the offset is cut square.
enum class Joins { mitre, round };

struct OffsetOptions {
    Joins joins = Joins::mitre;
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
};

/// The glyph with every edge of its ink moved outward by `distance`, or inward if that is negative. Counters may close
/// up and thin strokes vanish. The advance stays, and so do centre lines without a `stroke`. Throws Error for a
/// tolerance under a millionth of the result's size.
[[nodiscard]] BoundedGlyph offset(const Glyph& glyph, double distance, double em, const OffsetOptions& options = {});

/// The tip of a pen: an ellipse.
struct Nib {
    double width = 1;
    double height = width;
    double angle = 0;  ///< Of its width, in degrees anticlockwise from the x axis.
};

struct StrokeOptions {
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
};

/// The ink that the pen leaves along the centre lines, merged with the filled contours. In a glyph that has no centre
/// line the pen follows the outline. Throws Error unless the pen's sizes are positive, and as `offset` does.
[[nodiscard]] BoundedGlyph stroke(const Glyph& glyph, const Nib& nib, double em, const StrokeOptions& options = {});

/// The glyph with each centre line that has a `stroke` replaced by its ink, as SVG paints it, and merged with the
/// filled contours, whose curves are cut but not refitted. Other centre lines stay, and a glyph without strokes is
/// unchanged. Throws Error for a style that `stroke_outline` refuses, for more than 10,000 dashes, and as `stroke`
/// does.
[[nodiscard]] BoundedGlyph expand_strokes(const Glyph& glyph, double em, const StrokeOptions& options = {});

}  // namespace glyphspline
