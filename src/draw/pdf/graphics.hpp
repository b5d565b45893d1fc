#pragma once

#include <set>

#include "draw/pdf/file.hpp"
#include "glyphspline/render.hpp"

namespace glyphspline::pdf {

/// The colours of one content stream, whose opacities have to be listed among its resources.
class Colors {
public:
    /// The operators that fill and stroke in this colour.
    [[nodiscard]] std::string use(Color color);

    [[nodiscard]] std::string resources() const;

private:
    std::set<std::string> opacities_;
};

/// Writes what no font can hold as a form, in points from the glyph's origin: colours, centre lines or a huge outline.
/// `box` is around its ink, in font units. Returns the form's reference.
[[nodiscard]] std::string write_form(File& file, const Scene& scene, std::size_t glyph, const Box& box,
                                     const RenderOptions& style);

}  // namespace glyphspline::pdf
