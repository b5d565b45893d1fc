#pragma once

#include "formats/svg/presentation.hpp"
#include "glyphspline/box.hpp"

namespace glyphspline::svg {

/// What an element inherits.
struct Context {
    Affine to_glyph = Affine::scaling(1, -1);
    Point viewport{300, 150};
    std::size_t glyph = 0;
    Presentation style;
    double opacity = 1;     ///< Of the element and its groups together.
    bool is_copy = false;   ///< Whether a reference leads to it.
    bool is_apart = false;  ///< Whether it belongs to a clip or a mask.
    bool is_clip = false;   ///< Whether only its geometry counts, as in a `clipPath`.

    /// What 100% is of a length that has no direction.
    [[nodiscard]] double diagonal() const { return norm(viewport) / std::sqrt(2.0); }
};

/// The box of an element's geometry in its own coordinates, while that is gathered.
struct ObjectBox {
    Affine from_glyph;
    Box box;

    /// From the unit square.
    [[nodiscard]] Affine map() const { return {box.width(), 0, 0, box.height(), box.min.x, box.min.y}; }
};

}  // namespace glyphspline::svg
