// From cells to bytes: a running sum down each column, which clears the cells as it goes.

// Included once for each vector target.
#if defined(GLYPHSPLINE_RASTER_RESOLVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GLYPHSPLINE_RASTER_RESOLVE_INL
#undef GLYPHSPLINE_RASTER_RESOLVE_INL
#else
#define GLYPHSPLINE_RASTER_RESOLVE_INL
#endif

#include <algorithm>
#include <bit>
#include <cstring>

#include "raster/accumulate-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace glyphspline::HWY_NAMESPACE {

using HalfTag = hn::CappedTag<std::int16_t, block_width>;
using Halves = hn::Vec<HalfTag>;
using ByteTag = hn::Rebind<std::uint8_t, HalfTag>;
using Bytes = hn::Vec<ByteTag>;

/// From areas in subpixels. Either sign is ink.
HWY_INLINE Bytes coverage(Halves area) {
    const HalfTag d;
    return hn::DemoteTo(ByteTag(), hn::MulFixedPoint15(hn::Abs(area), hn::Set(d, 255 * (1 << 15) / one_pixel)));
}

/// Stores the first `count` bytes, and touches no memory beyond them.
HWY_INLINE void store_first(Bytes bytes, int count, std::uint8_t* to) {
    const ByteTag d;
#if HWY_MEM_OPS_MIGHT_FAULT
    if (count == int(hn::Lanes(d))) return hn::StoreU(bytes, d, to);
    HWY_ALIGN std::uint8_t all[block_width];
    hn::Store(bytes, d, all);
    if (count >= 8) {
        for (const int i : {0, count - 8}) std::memcpy(to + i, all + i, 8);
    } else if (count >= 4) {
        for (const int i : {0, count - 4}) std::memcpy(to + i, all + i, 4);
    } else {
        for (const int i : {0, count / 2, count - 1}) to[i] = all[i];
    }
#else
    hn::BlendedStore(bytes, hn::FirstN(d, count), d, to);
#endif
}

/// A negative width has borrowed one subpixel from its area, which is too little to see.
struct CellHalves {
    Halves width;
    Halves area;
};

/// Reads a vector of cells, and clears them.
HWY_INLINE CellHalves take(std::int32_t* cells) {
    const HalfTag d;
    auto* const halves = reinterpret_cast<std::int16_t*>(cells);
    CellHalves taken{hn::Zero(d), hn::Zero(d)};  // GCC compiles an implicit constructor for the wrong target.
    hn::LoadInterleaved2(d, halves, taken.width, taken.area);
    std::memset(cells, 0, hn::Lanes(d) * sizeof *cells);
    return taken;
}

/// Resolves one vector's width of pixels from (x, y) down, and returns the sum of the widths so far.
HWY_INLINE Halves resolve_strip(const Cells& cells, const MaskView& mask, int x, int y, int rows, Halves above) {
    const int count = std::min(mask.width - x, int(hn::Lanes(HalfTag())));
    std::int32_t* from = cells.origin + std::ptrdiff_t{y} * cells.stride + x;
    for (int row = 0; row < rows; ++row, from += cells.stride) {
        const CellHalves cell = take(from);
        store_first(coverage(above + cell.area), count, mask.pixels + (y + row) * mask.stride + x);
        above = above + cell.width;
    }
    return above;
}

HWY_INLINE void resolve_all(const Cells cells, const MaskView mask) {
    for (int x = 0; x < mask.width; x += int(hn::Lanes(HalfTag()))) {
        resolve_strip(cells, mask, x, 0, mask.height, take(cells.origin - cells.stride + x).width);
        take(cells.origin + std::ptrdiff_t{mask.height} * cells.stride + x);
    }
}

/// Calls `visit` with the x of each touched block in a row of blocks.
template <class Visitor>
HWY_INLINE void for_each_touched(const Cells& cells, int block_row, const Visitor& visit) {
    const hn::CappedTag<std::uint8_t, 64> d;
    const std::uint8_t* const marks = cells.touched + std::ptrdiff_t{block_row} * cells.touched_stride;
    for (int first = 0; first * block_width < cells.width; first += int(hn::Lanes(d))) {
        for (std::uint64_t bits = bits_of(d, hn::LoadU(d, marks + first) != hn::Zero(d)); bits != 0; bits &= bits - 1) {
            const int x = (first + std::countr_zero(bits)) * block_width;
            if (x < cells.width) visit(x);
        }
    }
}

/// Where no edge has passed, a row of pixels repeats the one above.
HWY_INLINE void resolve_touched(const Cells cells, const MaskView mask) {
    const HalfTag d;
    const int lanes = int(hn::Lanes(d));
    HWY_ALIGN std::int16_t sums[max_window_side];
    HWY_ALIGN std::uint8_t repeated[max_window_side];
    const auto carry = [&](int x, Halves sum) HWY_ATTR {
        hn::Store(sum, d, sums + x);
        hn::Store(coverage(sum), ByteTag(), repeated + x);
    };
    for (int x = 0; x < mask.width; x += lanes) carry(x, take(cells.origin - cells.stride + x).width);
    for (int y = 0; y < mask.height; y += block_height) {
        const int rows = std::min(block_height, mask.height - y);
        for (int row = y; row < y + rows; ++row) std::memcpy(mask.pixels + row * mask.stride, repeated, mask.width);
        for_each_touched(cells, y / block_height, [&](int left) HWY_ATTR {
            for (int x = left; x < std::min(left + block_width, mask.width); x += lanes) {
                carry(x, resolve_strip(cells, mask, x, y, rows, hn::Load(d, sums + x)));
            }
        });
    }
    std::fill_n(cells.origin + std::ptrdiff_t{mask.height} * cells.stride, mask.width, 0);
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
