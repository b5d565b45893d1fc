#pragma once

#include <cstdint>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"
#include "glyphspline/image.hpp"

// The truth about a glyph's fill, by brute force on dense polygons. It shares nothing with the fields: no Béziers, no
// Clipper and no parity.

namespace glyphspline::test {

class FieldJudge {
public:
    FieldJudge(const Glyph& glyph, const Affine& to_pixels);

    /// The most that a signed field is off, in steps of 255.
    [[nodiscard]] double largest_error(const Image& field, double range) const;

    /// How many pixels a shader gets wrong at 16 times the size, by bilinear interpolation and the median.
    [[nodiscard]] std::size_t wrong_pixels(const Image& field) const;

private:
    struct Side {
        Point start;
        Point end;
    };

    [[nodiscard]] bool is_ink(Point point) const;
    [[nodiscard]] std::vector<Side> boundary() const;

    std::vector<Side> sides_;
};

}  // namespace glyphspline::test
