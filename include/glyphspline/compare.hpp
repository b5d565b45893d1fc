#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "glyphspline/fit.hpp"
#include "glyphspline/render.hpp"

// The round trip: outline to B-splines to Béziers to pixels, at several degrees. Lengths are in font units.

namespace glyphspline {

struct CompareOptions {
    std::vector<int> degrees{2, 3, 4, 5, 6, 7};  ///< One may be `automatic_degree`.

    /// All but its degree counts.
    FitOptions fit;

    /// Of the conversion to cubics; by default a tenth of the fit's tolerance.
    std::optional<double> curve_tolerance;

    /// Pixels to the em of the masks that are compared, up to 4096.
    double font_size = 64;
};

struct GlyphError {
    std::size_t glyph = 0;  ///< In the document.
    double total_error_bound = 0;
};

/// One degree's figures. Over several glyphs, counts and times add up and a bound is the largest.
struct RoundTrip {
    int degree = 0;
    std::size_t control_points = 0;
    std::size_t segments = 0;         ///< Of the B-splines: their spans that have a length.
    std::size_t bezier_segments = 0;  ///< Lines, quadratics and cubics, after conversion.

    // Each is a proved bound on a two-sided Hausdorff distance, contour by contour.
    double error_bound = 0;        ///< Source to B-splines.
    double curve_error_bound = 0;  ///< B-splines to Béziers.
    double total_error_bound = 0;  ///< Source to Béziers: measured, and so less than the sum.

    /// The root mean square, along the B-splines, of the distance to the source.
    double rms_error = 0;

    /// The sum of the glyphs' changes of area, whatever their signs, as a share of the source's area.
    double area_difference = 0;

    /// Of 255: the largest change of coverage, and the mean over the pixels that an edge crosses.
    int pixel_difference = 0;
    double mean_pixel_difference = 0;

    /// The fewest derivatives that are continuous at a knot inside a spline of this degree, or inside any curved one
    /// if that is automatic; nothing if there is no such knot.
    std::optional<int> continuity;

    double seconds = 0;  ///< That the fits took, over all threads.

    /// The few glyphs with the largest total error, the worst first.
    std::vector<GlyphError> worst;
};

struct Comparison {
    CompareOptions options;  ///< With the default tolerances filled in.
    double em = 0;           ///< As `em_size` gives it.
    std::size_t source_points = 0;
    std::size_t source_segments = 0;
    std::vector<RoundTrip> rows;
};

/// Throws Error as `fit` does, and for options out of range.
[[nodiscard]] Comparison compare(const Document& document, CompareOptions options = {},
                                 const Execution& execution = {});

/// The bytes of the sheet for a comparison of `document`. It fits some glyphs again, at other tolerances too.
[[nodiscard]] std::string render_sheet(const Document& document, const Comparison& comparison, const std::string& title,
                                       PictureFormat format, const Execution& execution = {});

}  // namespace glyphspline
