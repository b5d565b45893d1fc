#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"

namespace glyphspline::test {

/// The share of each pixel, row by row, that the glyph's non-zero fill covers, to about 1e-4.
/// It shares nothing with the rasterizer: no Béziers, no Clipper, no signed areas.
std::vector<double> exact_coverage(const Glyph& glyph, const Affine& to_pixels, int width, int height);

/// How far masks are from the truth, in 255ths.
struct CoverageError {
    double largest = 0;
    double edge_sum = 0;
    std::size_t edge_pixels = 0;  ///< Those that are neither empty nor full.

    void add(std::span<const std::uint8_t> mask, std::span<const double> exact);
    [[nodiscard]] double edge_mean() const { return edge_pixels ? edge_sum / double(edge_pixels) : 0; }
};

}  // namespace glyphspline::test
