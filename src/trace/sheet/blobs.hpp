#pragma once

#include <span>

#include "glyphspline/affine.hpp"
#include "glyphspline/box.hpp"
#include "trace/edges.hpp"

namespace glyphspline::tracing {

/// A connected piece of ink: a letter, or its dot.
struct Blob {
    std::vector<Loop> loops;  ///< The outer one, and then its holes.
    Box box;

    void transform(const Affine& map);
};

/// The ink of a sheet.
struct Blobs {
    std::vector<Blob> all;
    double size = 0;          ///< The height of a usual letter, in pixels.
    std::size_t specks = 0;   ///< That were left out, as were these:
    std::size_t borders = 0;  ///< Frames, rules, the scanner's edge, and boxes round the letters.
};

/// For a sheet of so many letters. With `drops_dust`, spots go that are much narrower than the pen.
Blobs find_blobs(std::vector<Loop> loops, std::size_t letters, bool drops_dust);

/// The angle of the rows in radians, roughly. It is 0 if they are too short to tell.
double find_skew(const Blobs& blobs);

/// How far stems lean to the right for each unit of their height.
double find_slant(const Blobs& blobs);

}  // namespace glyphspline::tracing
