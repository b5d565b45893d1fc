#pragma once

#include <cstdint>
#include <vector>

#include "glyphspline/raster.hpp"
#include "raster/curve_table.hpp"

// Coverage is summed down the columns, so that one vector addition serves a row of pixels and upright edges cost
// nothing. A pixel has one 32-bit cell. Its upper half holds the area that edges cover in the pixel itself, and its
// lower half the width that they cover in every pixel below. Both may wrap: only their final sums matter.

namespace glyphspline {

inline constexpr int subpixel_bits = 13;  ///< Leaves half a cell room for coverages from -4 to 4.
inline constexpr int max_window_side = 2048;

// Large masks are resolved only in the blocks that an edge has touched.
inline constexpr int block_width_bits = 4;
inline constexpr int block_height_bits = 3;
inline constexpr int block_width = 1 << block_width_bits;
inline constexpr int block_height = 1 << block_height_bits;

/// The cells of one mask. All are zero before and after it is drawn.
struct Cells {
    std::int32_t* origin;  ///< The cell of the pixel (0, 0). Rows -1 to height exist, and one more cell each way.
    int width;
    int height;
    int stride;
    std::uint8_t* touched;  ///< A byte for each block, row by row; null if the mask is too small to gain by it.
    int touched_stride;
};

class CellBuffer {
public:
    /// Cells for a mask of at most max_window_side each way.
    Cells cells_for(int width, int height);

private:
    std::vector<std::int32_t> cells_;
    std::vector<std::uint8_t> touched_;
};

/// Draws the table's chains, with the best vector instructions at hand. `to_pixels` starts from the table's own
/// coordinates, and must keep the curves within a few thousand pixels.
void fill_mask(const CurveTable& table, const Affine& to_pixels, const Cells& cells, const MaskView& mask);

}  // namespace glyphspline
