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

using ByteTag = hn::Rebind<std::uint8_t, IntTag>;
using Bytes = hn::Vec<ByteTag>;

/// The coverage of a pixel with this cell, below cells that sum to `above`. Either sign is ink.
HWY_INLINE Bytes coverage(Ints above, Ints cell) {
    const FloatTag d;
    const Floats sum = hn::ConvertTo(d, hn::ShiftLeft<16>(above) + cell);
    const Floats scaled = hn::MulAdd(hn::Abs(sum), hn::Set(d, 255.0F / (one_pixel << 16)), hn::Set(d, 0x1p23F));
    // Adding 2^23 has left the rounded value in the low bits.
    return hn::DemoteTo(ByteTag(), hn::BitCast(IntTag(), scaled) & hn::Set(IntTag(), 0xFFFF));
}

/// Stores the first `count` bytes, and touches no memory beyond them.
HWY_INLINE void store_first(Bytes bytes, int count, std::uint8_t* to) {
    const ByteTag d;
#if HWY_MEM_OPS_MIGHT_FAULT
    if (count == int(hn::Lanes(d))) return hn::StoreU(bytes, d, to);
    HWY_ALIGN std::uint8_t all[max_lanes];
    hn::Store(bytes, d, all);
    if (count >= 4) {
        for (int i = 0; i + 4 < count; i += 4) std::memcpy(to + i, all + i, 4);
        std::memcpy(to + count - 4, all + count - 4, 4);
    } else {
        for (const int i : {0, count / 2, count - 1}) to[i] = all[i];
    }
#else
    hn::BlendedStore(bytes, hn::FirstN(d, count), d, to);
#endif
}

HWY_INLINE Ints take(std::int32_t* cells) {
    const Ints values = hn::Load(IntTag(), cells);
    hn::Store(hn::Zero(IntTag()), IntTag(), cells);
    return values;
}

/// Resolves one vector's width of pixels from (x, y) down, and returns the sum of the cells so far.
HWY_INLINE Ints resolve_strip(const Cells& cells, const MaskView& mask, int x, int y, int rows, Ints above) {
    const int count = std::min(mask.width - x, int(hn::Lanes(IntTag())));
    std::int32_t* from = cells.origin + std::ptrdiff_t{y} * cells.stride + x;
    for (int row = 0; row < rows; ++row, from += cells.stride) {
        const Ints cell = take(from);
        store_first(coverage(above, cell), count, mask.pixels + (y + row) * mask.stride + x);
        above = above + cell;
    }
    return above;
}

HWY_INLINE void resolve_all(const Cells cells, const MaskView mask) {
    for (int x = 0; x < mask.width; x += int(hn::Lanes(IntTag()))) {
        resolve_strip(cells, mask, x, 0, mask.height, take(cells.origin - cells.stride + x));
        take(cells.origin + std::ptrdiff_t{mask.height} * cells.stride + x);
    }
}

/// Calls `visit` with the x of each touched block in a row of blocks.
template <class Visitor>
HWY_INLINE void for_each_touched(const Cells& cells, int block_row, const Visitor& visit) {
    const hn::CappedTag<std::uint8_t, 64> d;
    const std::uint8_t* const marks = cells.touched + std::ptrdiff_t{block_row} * cells.touched_stride;
    for (int first = 0; first * block_width < cells.width; first += int(hn::Lanes(d))) {
        std::uint64_t bits = 0;
        hn::StoreMaskBits(d, hn::LoadU(d, marks + first) != hn::Zero(d), reinterpret_cast<std::uint8_t*>(&bits));
        for (; bits != 0; bits &= bits - 1) {
            const int x = (first + std::countr_zero(bits)) * block_width;
            if (x < cells.width) visit(x);
        }
    }
}

/// Where no edge has passed, a row of pixels repeats the one above.
HWY_INLINE void resolve_touched(const Cells cells, const MaskView mask) {
    const IntTag d;
    const int lanes = int(hn::Lanes(d));
    HWY_ALIGN std::int32_t sums[max_window_side];
    HWY_ALIGN std::uint8_t repeated[max_window_side];
    const auto carry = [&](int x, Ints sum) HWY_ATTR {
        hn::Store(sum, d, sums + x);
        hn::Store(coverage(sum, hn::Zero(d)), ByteTag(), repeated + x);
    };
    for (int x = 0; x < mask.width; x += lanes) carry(x, take(cells.origin - cells.stride + x));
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
