#pragma once

#include <optional>
#include <span>
#include <vector>

#include "draw/canvas.hpp"

namespace glyphspline {

/// In pixels: the grid to which Cairo rounds every path.
inline constexpr double unseen_distance = 1.0 / 256;

/// A canvas, drawn on in font units.
struct View {
    Canvas& canvas;
    Affine to_pixels;

    /// In font units. By default too little to see.
    std::optional<double> curve_tolerance;

    [[nodiscard]] double scale() const { return std::hypot(to_pixels.a, to_pixels.b); }
    [[nodiscard]] std::vector<Point> pixels(std::span<const Point> points) const;

    /// The contours that are not centre lines.
    void fill(const Glyph& glyph, Color color) const;

    void stroke(const Spline& spline, const Pen& pen) const;
    void stroke(const Contour& contour, const Pen& pen) const;
    void stroke(const Glyph& glyph, const Pen& pen) const;

    /// The glyph as it is printed: filled, with its centre lines stroked.
    void ink(const Glyph& glyph, const Pen& pen) const;
};

/// Magnifies by `scale`, turns y over, and puts `point` at `pixel`.
[[nodiscard]] Affine placing(Point point, Point pixel, double scale);

/// The largest scale at which `content` fits into `room`.
[[nodiscard]] double scale_to_fit(const Box& content, const Box& room);

}  // namespace glyphspline
