#include "raster/cells.hpp"

#include <memory>

namespace glyphspline {
namespace {

constexpr int least_sparse_pixels = 160 * 160;  // Below this, marking blocks costs more than it saves.
constexpr int widest_vector = 64;               // In bytes. Cells are aligned to it, and the marks padded by it.

}  // namespace

Cells CellBuffer::cells_for(int width, int height) {
    const int blocks_across = (width + block_width - 1) / block_width;
    const int stride =
        (blocks_across | 1) * block_width;  // An odd number of cache lines spreads a column over all sets.
    const std::size_t needed = std::size_t(stride) * (height + 2) + std::size_t{3} * block_width;
    if (needed > cells_.size()) cells_ = std::vector<std::int32_t>(needed);
    void* start = cells_.data();
    std::size_t room = widest_vector;
    std::int32_t* const aligned = static_cast<std::int32_t*>(std::align(widest_vector, 0, start, room));
    Cells cells{aligned + block_width + stride, width, height, stride, nullptr, blocks_across + 1};
    if (width * height >= least_sparse_pixels) {
        touched_.assign(cells.touched_stride * (height / block_height + 1) + widest_vector, 0);
        cells.touched = touched_.data();
    }
    return cells;
}

}  // namespace glyphspline
