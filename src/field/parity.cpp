#include "field/parity.hpp"

#include <algorithm>

namespace glyphspline::field {
namespace {

/// The first of `count` whole numbers from 0 that is not below `value`, or `count`.
int first_from(double value, int count) {
    return int(std::ceil(std::clamp<double>(value, 0, count)));
}

/// In a grid of samples at whole coordinates, calls `flip(x, y)` with the first sample after each crossing of a row.
void for_each_crossing(std::span<const Chord> chords, const Affine& to_grid, int columns, int rows, const auto& flip) {
    for (const Chord& chord : chords) {
        const Point start = to_grid(chord.start);
        const Point end = to_grid(chord.end);
        const int last = first_from(std::max(start.y, end.y), rows);
        for (int y = first_from(std::min(start.y, end.y), rows); y < last; ++y) {
            const int x = first_from(start.x + (y - start.y) / (end.y - start.y) * (end.x - start.x), columns);
            if (x < columns) flip(x, y);
        }
    }
}

}  // namespace

std::vector<std::uint8_t> ink_at_texels(std::span<const Chord> chords, int width, int height) {
    std::vector<std::uint8_t> ink(std::size_t(width) * height);
    for_each_crossing(chords, {}, width, height, [&](int x, int y) { ink[std::size_t(y) * width + x] ^= 1; });
    for (std::size_t row = 0; row < ink.size(); row += width) {
        std::uint8_t parity = 0;
        for (std::uint8_t& texel : std::span(ink).subspan(row, width)) texel = parity ^= texel;
    }
    return ink;
}

std::vector<CellSamples> ink_in_cells(std::span<const Chord> chords, int width, int height) {
    constexpr int side = samples_per_side;
    constexpr CellSamples first_row = 0xFF;
    constexpr CellSamples first_column = 0x0101010101010101;
    std::vector<CellSamples> ink(std::size_t(width) * height);
    for_each_crossing(chords, {side, 0, 0, side, -0.5, -0.5}, side * width, side * height, [&](int x, int y) {
        const CellSamples rest_of_row = (first_row << x % side) & first_row;
        ink[std::size_t(y / side) * width + x / side] ^= rest_of_row << y % side * side;
    });
    for (std::size_t row = 0; row < ink.size(); row += width) {
        CellSamples carried = 0;
        for (CellSamples& cell : std::span(ink).subspan(row, width)) {
            cell ^= carried;
            carried = ((cell >> (side - 1)) & first_column) * first_row;
        }
    }
    return ink;
}

}  // namespace glyphspline::field
