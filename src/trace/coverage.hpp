#pragma once

#include "glyphspline/affine.hpp"
#include "glyphspline/trace.hpp"
#include "trace/field.hpp"

namespace glyphspline::tracing {

struct Tones {
    Field field;  ///< From about 0 for dark to 1 for light, along the picture's strongest contrast of colour.
    std::optional<Ink> ink;  ///< Known if it was given, or if the letter stands on nothing.
};

Tones tones(const Image& image, std::optional<Ink> ink = std::nullopt);

/// How much of each pixel the ink covers: 0 on paper and 1 in ink, give or take the noise, however the light falls.
struct Coverage {
    Field field;
    Ink ink = Ink::dark;
    double smoothing = 0;   ///< The blur, in pixels, that was added to quieten the noise.
    double noise = 0;       ///< The standard deviation that is left.
    bool two_tone = false;  ///< The picture has no greys, so its edges are staircases.
    Affine to_field;        ///< From edges that have since been turned straight.
};

inline constexpr std::string_view no_ink = "no ink stands out from the paper: the picture is blank, or too noisy";

/// Throws Error if nothing stands out from the paper.
Coverage find_coverage(Tones found);

}  // namespace glyphspline::tracing
