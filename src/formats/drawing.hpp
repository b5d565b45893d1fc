#pragma once

#include <optional>
#include <string>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/document.hpp"
#include "glyphspline/measure.hpp"

// What the readers and writers of SVG and DXF share.

namespace glyphspline {

/// In ems: a hundredth of a millimetre in letters a hand high.
inline constexpr double default_drawing_tolerance = 1e-4;

struct DrawingOptions {
    /// In font units: the most that cubics or chords may stray from the curves that they stand for.
    std::optional<double> curve_tolerance;

    /// The size of the em in millimetres. By default a drawing keeps the size that it had.
    std::optional<double> font_size;

    bool in_pixels = false;  ///< Whether an SVG's `font_size` is in pixels instead.
    bool flatten = false;    ///< Whether curves become polylines.
};

struct DrawingFile {
    std::string bytes;
    double error_bound = 0;  ///< In font units; 0 if every curve is exact.
};

/// The real length of a unit, which a document has if the drawing that it came from declared one.
[[nodiscard]] std::optional<double> millimetres_per_unit(const Document& document);
void set_millimetres_per_unit(Document& document, double millimetres);

/// The millimetres in one of "mm", "cm", "in", "pt", "pc" and "q".
[[nodiscard]] std::optional<double> millimetres_in(std::string_view unit);

inline constexpr double millimetres_per_pixel = 25.4 / 96;

/// The contour under `map`. Throws Error if a coordinate comes out past the limit of all readers.
[[nodiscard]] Contour placed(Contour contour, const Affine& map);

/// A document's glyphs side by side, in rows if they are many, so that no two touch. The first stays where it is.
struct Sheet {
    Sheet(const Document& document, const DrawingOptions& options);

    std::vector<Point> origins;
    Box ink;
    double em = 1;
    double tolerance = 0;
    std::optional<double> scale;  ///< Millimetres or pixels to the unit, if the options or the document say.
};

}  // namespace glyphspline
