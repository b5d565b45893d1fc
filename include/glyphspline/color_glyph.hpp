#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "glyphspline/box.hpp"

namespace glyphspline {

/// What is painted in place of a glyph's own outline: COLRv0 layers, or a PNG from CBDT or sbix.
struct ColorGlyph {
    struct Layer {
        std::uint32_t glyph = 0;  ///< Whose outline is filled.

        /// 0xRRGGBBAA, from the font's first palette. None is the colour of the text.
        std::optional<std::uint32_t> rgba;
    };
    std::vector<Layer> layers;  ///< The lowest first.

    std::string png;  ///< The bytes of the font's largest picture.
    Box png_box;      ///< Where it lies, in font units.

    [[nodiscard]] bool empty() const { return layers.empty() && png.empty(); }
};

}  // namespace glyphspline
