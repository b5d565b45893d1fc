#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/known_keys.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/files.hpp"
#include "glyphspline/measure.hpp"

// What the readers and writers of SVG and DXF share.

namespace glyphspline {

/// In ems: a hundredth of a millimetre in letters a hand high.
inline constexpr double default_drawing_tolerance = 1e-4;

struct DrawingFile {
    std::string bytes;
    std::optional<double> error_bound;  ///< In font units, of a format that may approximate.
};

/// The millimetres in one of "mm", "cm", "in", "pt", "pc" and "q".
[[nodiscard]] std::optional<double> millimetres_in(std::string_view unit);

inline constexpr double millimetres_per_pixel = 25.4 / 96;

/// The contour under `map`. Throws Error if a coordinate comes out past the limit of all readers.
[[nodiscard]] Contour placed(Contour contour, const Affine& map);

/// A document's glyphs side by side, in rows if they are many, so that no two touch. The first stays where it is.
struct Sheet {
    Sheet(const Document& document, const SaveOptions& options);

    std::vector<Point> origins;
    Box ink;
    double em = 1;
    double tolerance = 0;
    std::optional<double> scale;  ///< Millimetres or pixels to the unit, if the options or the document say.
};

}  // namespace glyphspline
