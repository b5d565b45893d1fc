#pragma once

#include <cstddef>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"

// Throughout the module, the centre of the texel (x, y) is the point (x, y).

namespace glyphspline::field {

/// A colour is two of the three channels, and is numbered by the one that it lacks.
inline constexpr int color_count = 3;

struct Chord {
    Point start;
    Point end;
    int color = 0;
};

/// The chords from one corner to the next.
struct Edge {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::size_t previous = 0;  ///< Its neighbours in the loop; itself if that has no corner.
    std::size_t next = 0;
};

/// The boundary of a fill, as closed polygons.
struct Outline {
    std::vector<Chord> chords;
    std::vector<Edge> edges;
    bool ink_on_left = true;
};

struct Flattening {
    int width = 0;  ///< Of the field.
    int height = 0;
    double reach = 0;      ///< Curves farther than this from the field keep only their winding numbers.
    double tolerance = 0;  ///< The others are followed within this.
    double shortest = 0;   ///< Shorter chords are merged, since their directions mean nothing.
};

/// Throws Error if the chords would take too long to measure from.
[[nodiscard]] Outline flatten_boundary(const Glyph& glyph, const Affine& to_texels, const Flattening& flattening);

/// Gives different colours to edges that meet at a corner and, where it can, to those that run close together.
void color_edges(Outline& outline, int width, int height);

}  // namespace glyphspline::field
