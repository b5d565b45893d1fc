#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "glyphspline/fit.hpp"
#include "glyphspline/image.hpp"

namespace glyphspline {

inline constexpr int max_scan_pixels = 1 << 26;  ///< 8192 squared, which takes about a gigabyte to trace.

/// The picture in a PNG, JPEG, PBM, PGM or PPM file, upright. Throws Error if the bytes are none of those or are cut
/// short, and, before its memory is taken, if the picture is empty or has more than `max_scan_pixels`.
[[nodiscard]] Image decode_image(std::string_view bytes);

enum class Ink { dark, light };

struct TraceOptions {
    /// By default whatever differs from the picture's border.
    std::optional<Ink> ink;

    /// In pixels from the picture's top edge. By default the bottom of the ink.
    std::optional<double> baseline;

    /// By default such that the ink is `default_height` units tall.
    std::optional<double> units_per_pixel;
    double default_height = 700;

    /// In font units, on either side of the ink. By default the picture's own margins.
    std::optional<double> side_bearing;

    /// In pixels: spots and holes with less area than a disc this wide are dropped.
    /// By default 3% of the largest shape, or half the width of the strokes if that is less.
    std::optional<double> speck;

    /// In font units: the most that a curve may stray from the edge that was found. By default it follows the noise.
    std::optional<double> tolerance;

    /// Of every curved spline: 1 to 7, or `automatic_degree`.
    int degree = 3;
};

struct Trace {
    /// Outer contours run anticlockwise. It has no bound of its own, since the outline behind a picture is unknown.
    Glyph glyph;

    std::size_t corners = 0;
    std::size_t lines = 0;
    std::size_t specks = 0;  ///< That were dropped.

    Ink ink = Ink::dark;
    double baseline = 0;
    double units_per_pixel = 1;
    double tolerance = 0;

    /// In font units, proved: how far the curves lie from the edge that was found.
    double error_bound = 0;

    /// Standard deviations in pixels: of the picture's blur, and of the position of a point of its edge.
    double blur = 0;
    double edge_noise = 0;
};

/// The letter in a picture as a glyph: edges to a fraction of a pixel, corners sharp and stems straight.
/// Throws Error for options out of range, and for a picture that is too large, blank or full of noise.
[[nodiscard]] Trace trace(const Image& image, const TraceOptions& options = {});

}  // namespace glyphspline
