#pragma once

#include <optional>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/report.hpp"

namespace glyphspline {

/// How a font stores outlines: TrueType as quadratics and components, CFF as cubics, and a UFO as cubics and
/// components.
enum class OutlineFormat { truetype, cff, ufo };

struct SimplifyOptions {
    /// By default TrueType if the curves are quadratics, else CFF for the glyphs of a font, and else UFO.
    std::optional<OutlineFormat> format;

    /// The most that an outline may move, rounding included, in font units. By default a thousandth of the em.
    std::optional<double> tolerance;
};

/// The document in the format's own kind of curve on whole units, with as few stored points as can be found. Each
/// glyph's `error_bound` is proved. Extremes, corners and components stay, accented letters follow their bases, and a
/// glyph that would not get smaller keeps its outline. `save_document` writes these very points.
/// `report` gets the largest bound, and a warning if the grid is too coarse for the tolerance.
/// Throws Error for a tolerance that is not positive, and for a document that has no em.
[[nodiscard]] Document simplify(Document document, const SimplifyOptions& options, Report& report,
                                const Execution& execution = {});

/// The points that a font stores for the glyph's own contours: an implied on-curve point does not count. For splines
/// that no font holds as they are, their control points.
[[nodiscard]] std::size_t stored_point_count(const Glyph& glyph);

/// Those that this font does store, which may include points that it could have implied.
[[nodiscard]] std::size_t stored_point_count(const Font& font, std::uint32_t id);

}  // namespace glyphspline
