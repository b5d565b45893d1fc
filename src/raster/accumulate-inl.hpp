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
    static constexpr float lifted_x = -2 * one_pixel;  ///< Pieces that start or end here are clipped away.

    HWY_ALIGN float x[capacity];
    HWY_ALIGN float y[capacity];
};

/// What each piece adds to two neighbouring cells in each of two rows.
struct Deposits {
    HWY_ALIGN std::int32_t cell[Polyline::capacity];
    HWY_ALIGN std::int32_t upper[2 * Polyline::capacity];
    HWY_ALIGN std::int32_t lower[2 * Polyline::capacity];
};

struct ColumnDeposit {
    Ints upper;
    Ints lower;
};

/// For a line of signed `width` within one column, whose ends lie `a` and `b` above the foot of its upper row.
HWY_INLINE ColumnDeposit column_deposit(Ints width, Floats a, Floats b) {
    const FloatTag d;
    const Floats half_width = hn::ConvertTo(d, width) * hn::Set(d, 0.5F);
    const Floats spread = hn::Abs(a) + hn::Abs(b);
    const Floats above = hn::ZeroIfNegative(a) + hn::ZeroIfNegative(b);
    const Floats upper = half_width * above * above / (spread + hn::Set(d, 1e-9F));
    const Floats both = half_width * (a + b + hn::Set(d, 2));
    return {hn::ShiftLeft<16>(hn::NearestInt(upper)), hn::ShiftLeft<16>(hn::NearestInt(both - upper)) + width};
}

HWY_INLINE void mark_blocks(const Cells& cells, Ints column, Ints row, int count) {
    const IntTag d;
    const Ints one = hn::Set(d, 1);
    const Ints stride = hn::Set(d, cells.touched_stride);
    const Ints left = hn::ShiftRight<block_width_bits>(hn::Max(column, hn::Zero(d)));
    const Ints right = hn::ShiftRight<block_width_bits>(column + one);
    const Ints top = hn::ShiftRight<block_height_bits>(hn::Max(row, hn::Zero(d))) * stride;
    const Ints bottom = hn::ShiftRight<block_height_bits>(row + one) * stride;
    HWY_ALIGN std::int32_t blocks[4][max_lanes];
    hn::Store(top + left, d, blocks[0]);
    hn::Store(top + right, d, blocks[1]);
    hn::Store(bottom + left, d, blocks[2]);
    hn::Store(bottom + right, d, blocks[3]);
    std::uint8_t* const touched = cells.touched;
    for (int i = 0; i < count; ++i) {
        touched[blocks[0][i]] = touched[blocks[1][i]] = touched[blocks[2][i]] = touched[blocks[3][i]] = 1;
    }
}

/// The deposits of one vector of pieces, from the piece `first` on.
HWY_INLINE void measure_pieces(const Polyline& line, int first, const Cells& cells, Deposits& deposits) {
    const FloatTag d;
    const IntTag di;
    const Ints x0 = hn::NearestInt(hn::Load(d, line.x + first));
    const Ints x1 = hn::NearestInt(hn::LoadU(d, line.x + first + 1));
    // An edge above the mask covers all of its column, from whatever height.
    const Floats y0 = hn::Max(hn::Load(d, line.y + first), hn::Set(d, -1));
    const Floats y1 = hn::Max(hn::LoadU(d, line.y + first + 1), hn::Set(d, -1));

    const Ints column = hn::ShiftRight<subpixel_bits>(hn::Min(x0, x1));
    const Floats top = hn::Floor(hn::Min(y0, y1));
    const Ints row = hn::ConvertTo(di, top);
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
    hn::StoreInterleaved2(left.upper, right.upper, di, deposits.upper + std::ptrdiff_t{2} * first);
    hn::StoreInterleaved2(left.lower, right.lower, di, deposits.lower + std::ptrdiff_t{2} * first);
    if (cells.touched) mark_blocks(cells, kept_column, kept_row, int(hn::Lanes(d)));
}

HWY_INLINE void add_pair(const std::int32_t* values, std::int32_t* cells) {
    const hn::CappedTag<std::uint32_t, 2> d;
    const auto* from = reinterpret_cast<const std::uint32_t*>(values);
    auto* to = reinterpret_cast<std::uint32_t*>(cells);
    for (std::size_t i = 0; i < 2; i += hn::Lanes(d))
        hn::StoreU(hn::LoadU(d, to + i) + hn::LoadU(d, from + i), d, to + i);
}

/// Adds the pieces between the first `points` of `line` to the cells.
inline HWY_NOINLINE void accumulate(Polyline& line, int points, const Cells cells) {
    // Neighbouring pieces share cells, and would wait for each other: far-apart runs of them take turns.
    constexpr int runs = 8;
    const int run_length = (points - 1 + runs - 1) / runs;
    const FloatTag d;
    const int lanes = int(hn::Lanes(d));
    for (int i = 0; i < 2 * max_lanes; i += lanes) {  // Pads to whole runs, and those to whole vectors.
        hn::StoreU(hn::Set(d, Polyline::lifted_x), d, line.x + points + i);
        hn::StoreU(hn::Zero(d), d, line.y + points + i);
    }
    Deposits deposits;
    for (int first = 0; first < runs * run_length; first += lanes) measure_pieces(line, first, cells, deposits);
    for (std::ptrdiff_t step = 0; step < run_length; ++step) {
#pragma GCC unroll 8
        for (std::ptrdiff_t run = 0; run < runs; ++run) {
            const std::ptrdiff_t piece = run * run_length + step;
            std::int32_t* const cell = cells.origin + deposits.cell[piece];
            add_pair(deposits.upper + 2 * piece, cell);
            add_pair(deposits.lower + 2 * piece, cell + cells.stride);
        }
    }
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
