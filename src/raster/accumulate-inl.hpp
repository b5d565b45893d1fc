// From a polyline to cells. No piece of it is longer than a pixel either way, so each lies in two columns and two rows,
// and its areas there come from one formula without branches.

// Included once for each vector target.
#if defined(GLYPHSPLINE_RASTER_ACCUMULATE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GLYPHSPLINE_RASTER_ACCUMULATE_INL
#undef GLYPHSPLINE_RASTER_ACCUMULATE_INL
#else
#define GLYPHSPLINE_RASTER_ACCUMULATE_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <bit>

#include "raster/cells.hpp"

HWY_BEFORE_NAMESPACE();
namespace glyphspline::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using FloatTag = hn::CappedTag<float, CurveTable::most_lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;

inline constexpr int max_lanes = int(CurveTable::most_lanes);
inline constexpr int one_pixel = 1 << subpixel_bits;

/// Points with x in subpixels and y in pixels: a batch small enough to stay in the first cache.
struct Polyline {
    static constexpr int batch = 512;
    static constexpr int capacity = batch + 3 * max_lanes;
    static constexpr int lifted_x = -2 * one_pixel;  ///< Pieces that start or end here are clipped away.

    HWY_ALIGN std::int32_t x[capacity];
    HWY_ALIGN float y[capacity];
};

/// What each piece adds to two neighbouring cells in each of two rows.
struct Deposits {
    HWY_ALIGN std::int32_t cell[Polyline::capacity];
    HWY_ALIGN std::int32_t upper[2][Polyline::capacity];
    HWY_ALIGN std::int32_t lower[2][Polyline::capacity];

    /// Four times the block of the first cell, plus 1 if the cells reach into the next block and 2 if into the one
    /// below.
    HWY_ALIGN std::int32_t blocks[Polyline::capacity];
};

struct ColumnDeposit {
    Ints upper;
    Ints lower;
};

/// Adding it to a float below 2^22 leaves the nearest integer in the low bits. A conversion would check for overflow.
inline constexpr float rounding_bias = 0x1.8p23F;

HWY_INLINE Ints nearest_in_upper_half(Floats value) {
    return hn::ShiftLeft<16>(hn::BitCast(IntTag(), value + hn::Set(FloatTag(), rounding_bias)));
}

/// For a line of signed `width` within one column, whose ends lie `a` and `b` above the foot of its upper row.
HWY_INLINE ColumnDeposit column_deposit(Ints width, Floats a, Floats b) {
    const FloatTag d;
    const Floats half_width = hn::ConvertTo(d, width) * hn::Set(d, 0.5F);
    const Floats spread = hn::Abs(a) + hn::Abs(b);
    const Floats above = hn::Max(a, hn::Zero(d)) + hn::Max(b, hn::Zero(d));
    const Floats upper = half_width * above * (above / (spread + hn::Set(d, 1e-9F)));
    const Floats both = half_width * (a + b + hn::Set(d, 2));
    return {nearest_in_upper_half(upper), nearest_in_upper_half(both - upper) + width};
}

template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag d, hn::Mask<Tag> mask) {
    std::uint64_t bits = 0;
    hn::StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
    return bits;
}

/// In the form of `Deposits::blocks`.
HWY_INLINE Ints blocks_of(const Cells& cells, Ints column, Ints row) {
    const IntTag d;
    const Ints one = hn::Set(d, 1);
    const Ints left = hn::ShiftRight<block_width_bits>(hn::Max(column, hn::Zero(d)));
    const Ints top = hn::ShiftRight<block_height_bits>(hn::Max(row, hn::Zero(d)));
    const Ints across = hn::ShiftRight<block_width_bits>(column + one) - left;
    const Ints down = hn::ShiftRight<block_height_bits>(row + one) - top;
    return hn::ShiftLeft<2>(top * hn::Set(d, cells.touched_stride) + left) + down + down + across;
}

/// Most pieces touch just the blocks that the next one does, and are passed over.
HWY_INLINE void mark_blocks(const Cells& cells, std::int32_t* blocks, int pieces) {
    const IntTag d;
    blocks[pieces] = -1;
    for (int batch = 0; batch < pieces; batch += 64) {
        std::uint64_t distinct = 0;
        for (int first = batch; first < std::min(batch + 64, pieces); first += int(hn::Lanes(d))) {
            distinct |= bits_of(d, hn::Load(d, blocks + first) != hn::LoadU(d, blocks + first + 1)) << (first - batch);
        }
        for (; distinct != 0; distinct &= distinct - 1) {
            const int block = blocks[batch + std::countr_zero(distinct)];
            std::uint8_t* const top = cells.touched + (block >> 2);
            std::uint8_t* const bottom = top + std::ptrdiff_t{block >> 1 & 1} * cells.touched_stride;
            top[0] = top[block & 1] = bottom[0] = bottom[block & 1] = 1;
        }
    }
}

/// The deposits of one vector of pieces, from the piece `first` on.
HWY_INLINE void measure_pieces(const Polyline& line, int first, const Cells& cells, Deposits& deposits) {
    const FloatTag d;
    const IntTag di;
    const Ints x0 = hn::Load(di, line.x + first);
    const Ints x1 = hn::LoadU(di, line.x + first + 1);
    // An edge above the mask covers all of its column, from whatever height.
    const Floats y0 = hn::Max(hn::Load(d, line.y + first), hn::Set(d, -1));
    const Floats y1 = hn::Max(hn::LoadU(d, line.y + first + 1), hn::Set(d, -1));

    const Ints column = hn::ShiftRight<subpixel_bits>(hn::Min(x0, x1));
    const Floats top = hn::Floor(hn::Min(y0, y1));
    const Ints row = hn::ShiftRight<16>(nearest_in_upper_half(top));
    const Ints border = hn::ShiftLeft<subpixel_bits>(column) + hn::Set(di, one_pixel);
    const Ints width = x1 - x0;
    const Ints left_width = hn::Min(x1, border) - hn::Min(x0, border);

    const Floats foot = top + hn::Set(d, 1);
    const auto rightward = hn::RebindMask(d, x0 < x1);
    const Floats at_left = foot - hn::IfThenElse(rightward, y0, y1);
    const Floats at_right = foot - hn::IfThenElse(rightward, y1, y0);
    const Floats share =
        hn::Abs(hn::ConvertTo(d, left_width)) / hn::Max(hn::Abs(hn::ConvertTo(d, width)), hn::Set(d, 1));
    const Floats at_border = hn::MulAdd(share, at_right - at_left, at_left);

    const Ints last_column = hn::Set(di, cells.width - 1);
    const Ints kept_column = hn::Min(hn::Max(column, hn::Set(di, -1)), last_column);
    const Ints kept_row = hn::Min(row, hn::Set(di, cells.height - 1));
    const auto inside = hn::And(column == kept_column, row == kept_row);
    const auto left_inside = hn::AndNot(column < hn::Zero(di), inside);
    const auto right_inside = hn::And(column < last_column, inside);
    const ColumnDeposit left = column_deposit(hn::IfThenElseZero(left_inside, left_width), at_left, at_border);
    const ColumnDeposit right =
        column_deposit(hn::IfThenElseZero(right_inside, width - left_width), at_border, at_right);

    hn::Store(kept_row * hn::Set(di, cells.stride) + kept_column, di, deposits.cell + first);
    hn::Store(left.upper, di, deposits.upper[0] + first);
    hn::Store(right.upper, di, deposits.upper[1] + first);
    hn::Store(left.lower, di, deposits.lower[0] + first);
    hn::Store(right.lower, di, deposits.lower[1] + first);
    if (cells.touched) hn::Store(blocks_of(cells, kept_column, kept_row), di, deposits.blocks + first);
}

/// Adds the pieces between the first `points` of `line` to the cells.
inline HWY_NOINLINE void accumulate(Polyline& line, int points, const Cells cells) {
    // Neighbouring pieces share cells, and would wait for each other: far-apart runs of them take turns.
    constexpr int runs = 4;
    const int run_length = (points - 1 + runs - 1) / runs;
    const FloatTag d;
    const int lanes = int(hn::Lanes(d));
    for (int i = 0; i < 2 * max_lanes; i += lanes) {  // Pads to whole runs, and those to whole vectors.
        hn::StoreU(hn::Set(IntTag(), Polyline::lifted_x), IntTag(), line.x + points + i);
        hn::StoreU(hn::Zero(d), d, line.y + points + i);
    }
    Deposits deposits;
    int measured = 0;
    for (; measured < runs * run_length; measured += lanes) measure_pieces(line, measured, cells, deposits);
    if (cells.touched) mark_blocks(cells, deposits.blocks, measured);
    for (std::ptrdiff_t step = 0; step < run_length; ++step) {
#pragma GCC unroll 4
        for (std::ptrdiff_t run = 0; run < runs; ++run) {
            const std::ptrdiff_t piece = run * run_length + step;
            // One cell at a time: a wider load would stall on the narrower stores that it overlaps.
            auto* cell = reinterpret_cast<std::uint32_t*>(cells.origin + deposits.cell[piece]);
            for (const int side : {0, 1}) {
                cell[side] += deposits.upper[side][piece];
                cell[cells.stride + side] += deposits.lower[side][piece];
            }
        }
    }
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
