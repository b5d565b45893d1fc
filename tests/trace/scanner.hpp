#pragma once

#include "glyphspline/affine.hpp"
#include "glyphspline/trace.hpp"

namespace glyphspline::test {

/// How a simulated scanner spoils a letter. Tones run from 0 to 255.
struct Scanner {
    double units_per_pixel = 2;
    double blur = 1.5;  ///< The standard deviation, in pixels.
    double noise = 10;  ///< The standard deviation of each pixel.
    double paper = 230;
    double ink = 30;
    double shading = 0;  ///< The share of the light that is lost in the farthest corner.
    int specks = 0;      ///< Spots of dust, on paper and in ink, 3 pixels wide.
    bool two_tone = false;
};

struct Scan {
    Image image;
    Glyph truth;           ///< Where a trace with `options` should put the letter.
    TraceOptions options;  ///< The baseline and the scale.
};

/// The same for the same arguments, on any platform.
Scan scan(const Glyph& glyph, const Scanner& scanner = {});

}  // namespace glyphspline::test
