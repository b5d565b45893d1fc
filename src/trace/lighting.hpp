#pragma once

#include <optional>

#include "glyphspline/trace.hpp"
#include "trace/field.hpp"

namespace glyphspline::tracing {

/// The tones that paper and ink have across a picture, on a coarse grid whose outer cells lie on its outer pixels.
struct Lighting {
    Field paper;
    Field ink;
    Ink kind = Ink::dark;
    double contrast = 0;  ///< The usual difference between them.
    double noise = 0;     ///< The standard deviation of bare paper.
};

/// Without `kind`, the paper is what most of the border shows.
Lighting find_lighting(const Field& tones, std::optional<Ink> kind);

}  // namespace glyphspline::tracing
