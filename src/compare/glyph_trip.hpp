#pragma once

#include <optional>
#include <vector>

#include "glyphspline/compare.hpp"

namespace glyphspline {

/// The figures of a round trip, with its means still held as sums so that those of several glyphs can be added.
struct Tally {
    RoundTrip trip;
    double squared_error = 0;
    double length = 0;
    double area_change = 0;
    double area = 0;
    double pixel_change = 0;
    double edge_pixels = 0;

    void add(const Tally& other);

    /// With the means worked out.
    [[nodiscard]] RoundTrip result() const;
};

/// One glyph at one degree. `options` has its curve tolerance.
[[nodiscard]] Tally round_trip(const Glyph& source, int degree, double em, const CompareOptions& options);

/// A point of a fit, and the nearest of its source.
struct ErrorSample {
    Point point;
    Point foot;
    double length = 0;  ///< Of the stretch of the fit that it stands for.
};

/// In order along the fit, about `spacing` apart or closer.
[[nodiscard]] std::vector<ErrorSample> error_profile(const Contour& source, const Contour& fitted, double spacing);

[[nodiscard]] std::size_t span_count(const Glyph& glyph);

/// The least continuity at a knot inside any spline of at least `degree`; nothing if there is no such knot.
[[nodiscard]] std::optional<int> least_continuity(const Glyph& glyph, int degree);

}  // namespace glyphspline
