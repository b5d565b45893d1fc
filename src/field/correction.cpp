// A channel jumps where its nearest edge changes, and interpolation across the jump can put ink where there is none.
// Making a texel's channels equal cures that, but rounds any corner nearby. Rather than guess which is worse, each
// change is tried: the four cells round the texel are drawn as a shader would, and compared with the outline.

#include "field/correction.hpp"

#include <array>
#include <bit>
#include <numbers>

#include "field/kernels.hpp"

namespace glyphspline::field {
namespace {

using Texel = std::array<std::uint8_t, 3>;

std::uint8_t median_of(const Texel& texel) {
    return median(texel[0], texel[1], texel[2]);
}

Texel gray(std::uint8_t value) {
    return {value, value, value};
}

/// Twice the amount by which, halfway between two texels, the median differs from the mean of theirs.
int clash(const Texel& a, const Texel& b) {
    return std::abs(median(a[0] + b[0], a[1] + b[1], a[2] + b[2]) - median_of(a) - median_of(b));
}

class Corrector {
public:
    Corrector(const MaskView& field, std::span<const Chord> chords)
        : field_(field), ink_(ink_in_cells(chords, field.width, field.height)) {}

    /// Outlines and glows use the other levels of the field, so clashes go wherever the edge is no worse for it.
    void smooth_clashes(double range) {
        static constexpr std::array<std::pair<int, int>, 4> later_neighbors{{{1, 0}, {0, 1}, {-1, 1}, {1, 1}}};
        // A true ridge between two texels stands half their distance above their mean.
        const int straight = int(1.1 * 255 / range) + 2;
        const int diagonal = int(std::numbers::sqrt2 * straight);
        for (int y = 0; y < field_.height; ++y) {
            for (int x = 0; x < field_.width; ++x) {
                const Texel here = at(x, y);
                if (here[0] == here[1] && here[1] == here[2]) continue;
                for (const auto& [dx, dy] : later_neighbors) {
                    if (x + dx < 0 || x + dx == field_.width || y + dy == field_.height) continue;
                    if (clash(here, at(x + dx, y + dy)) <= (dx != 0 && dy != 0 ? diagonal : straight)) continue;
                    if (try_gray(x, y)) break;
                    try_gray(x + dx, y + dy);
                }
            }
        }
    }

    void mend_edges(std::span<const std::uint8_t> distances) {
        constexpr int tolerated = 2;  // Rounding to bytes alone moves the edge past a sample or two.
        std::vector<bool> tried(distances.size());
        for (int y = 0; y + 1 < field_.height; ++y) {
            for (int x = 0; x + 1 < field_.width; ++x) {
                if (wrong_in_cell(x, y) <= tolerated) continue;
                for (const int row : {y, y + 1}) {
                    for (const int column : {x, x + 1}) {
                        if (!tried[index(column, row)]) improve(column, row, distances[index(column, row)]);
                        tried[index(column, row)] = true;
                    }
                }
            }
        }
    }

private:
    [[nodiscard]] std::size_t index(int x, int y) const { return std::size_t(y) * field_.width + x; }
    [[nodiscard]] std::uint8_t* bytes(int x, int y) const { return texel_at(field_, x, y).data(); }
    [[nodiscard]] Texel at(int x, int y) const { return {bytes(x, y)[0], bytes(x, y)[1], bytes(x, y)[2]}; }
    void set(int x, int y, const Texel& texel) { std::ranges::copy(texel, bytes(x, y)); }

    /// The samples of the cell at (x, y) that a shader takes for ink.
    [[nodiscard]] CellSamples drawn(int x, int y) const {
        const std::array corners{bytes(x, y), bytes(x + 1, y), bytes(x, y + 1), bytes(x + 1, y + 1)};
        int all_inside = 0;
        int any_inside = 0;
        for (int i = 0; i < 3; ++i) {
            all_inside += (corners[0][i] & corners[1][i] & corners[2][i] & corners[3][i]) >> 7;
            any_inside += (corners[0][i] | corners[1][i] | corners[2][i] | corners[3][i]) >> 7;
        }
        if (all_inside >= 2) return ~CellSamples{0};
        if (any_inside < 2) return 0;
        CellCorners values;
        for (int i = 0; i < 3; ++i) {
            for (int corner = 0; corner < 4; ++corner) values[i][corner] = float(corners[corner][i]) - 127.5F;
        }
        return reconstruct(values);
    }

    [[nodiscard]] int wrong_in_cell(int x, int y) const {
        const CellSamples wrong = drawn(x, y) ^ ink_[index(x, y)];
        return wrong == 0 ? 0 : std::popcount(wrong);
    }

    [[nodiscard]] int wrong_around(int x, int y) const {
        int wrong = 0;
        for (int row = std::max(y - 1, 0); row <= std::min(y, field_.height - 2); ++row) {
            for (int column = std::max(x - 1, 0); column <= std::min(x, field_.width - 2); ++column) {
                wrong += wrong_in_cell(column, row);
            }
        }
        return wrong;
    }

    bool try_gray(int x, int y) {
        const Texel before = at(x, y);
        const Texel after = gray(median_of(before));
        set(x, y, after);
        const int wrong = wrong_around(x, y);
        if (wrong == 0) return true;
        set(x, y, before);
        if (wrong_around(x, y) < wrong) return false;
        set(x, y, after);
        return true;
    }

    /// Takes the best of a few other values that stand for the same distance.
    void improve(int x, int y, std::uint8_t distance) {
        const Texel before = at(x, y);
        const auto [red, green, blue] = before;
        const std::uint8_t middle = median_of(before);
        Texel best = before;
        int fewest = wrong_around(x, y);
        for (const Texel& other : {Texel{middle, green, blue}, Texel{red, middle, blue}, Texel{red, green, middle},
                                   gray(middle), gray(distance)}) {
            if (other == before || fewest == 0) continue;
            set(x, y, other);
            if (const int wrong = wrong_around(x, y); wrong < fewest) best = other, fewest = wrong;
        }
        set(x, y, best);
    }

    MaskView field_;
    std::vector<CellSamples> ink_;
};

}  // namespace

void correct_errors(const MaskView& field, std::span<const std::uint8_t> distances, std::span<const Chord> chords,
                    double range) {
    Corrector corrector(field, chords);
    corrector.smooth_clashes(range);
    corrector.mend_edges(distances);
}

}  // namespace glyphspline::field
