#include "raster/cells.hpp"

#include <algorithm>
#include <new>

namespace glyphspline {
namespace {

constexpr int least_sparse_pixels = 160 * 160;  // Below this, marking blocks costs more than it saves.
constexpr int widest_vector = 64;               // In bytes. The marks are read a vector at a time.

}  // namespace

Cells CellBuffer::cells_for(int width, int height) {
    const int blocks_across = (width + block_width - 1) / block_width;
    const int stride =
        (blocks_across | 1) * block_width;  // An odd number of cache lines spreads a column over all sets.
    const std::size_t needed = std::size_t(stride) * (height + 2) + std::size_t{2} * block_width;
    if (needed > capacity_) {
        capacity_ = 0;
        cells_ = hwy::AllocateAligned<std::int32_t>(needed);
        if (!cells_) throw std::bad_alloc();
        std::fill_n(cells_.get(), needed, 0);
        capacity_ = needed;
    }
    Cells cells{cells_.get() + block_width + stride, width, height, stride, nullptr, blocks_across + 1};
    if (width * height >= least_sparse_pixels) {
        touched_.assign(cells.touched_stride * (height / block_height + 1) + widest_vector, 0);
        cells.touched = touched_.data();
    }
    return cells;
}

}  // namespace glyphspline
