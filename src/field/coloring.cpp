// Where the two sides of a thin stroke or gap differ in colour, the median brings both through interpolation exactly,
// as it does the sides of a corner. So each edge, the longest first, takes the colour that is rarest near it.

#include <algorithm>
#include <array>
#include <limits>

#include "field/outline.hpp"

namespace glyphspline::field {
namespace {

using PerColor = std::array<float, color_count>;

/// How much edge of each colour lies in each square of a coarse grid.
class ColorGrid {
public:
    ColorGrid(int width, int height)
        : columns_(int(width / pitch) + 3), rows_(int(height / pitch) + 3), lengths_(std::size_t(columns_) * rows_) {}

    [[nodiscard]] PerColor near(std::span<const Chord> chords) const {
        PerColor sum{};
        walk(chords, [&](std::size_t square, float length) {
            for (const std::size_t middle : {square - columns_, square, square + columns_}) {
                for (const PerColor& found : std::span(lengths_).subspan(middle - 1, 3)) {
                    for (int color = 0; color < color_count; ++color) sum[color] += length * found[color];
                }
            }
        });
        return sum;
    }

    void add(std::span<const Chord> chords, int color) {
        walk(chords, [&](std::size_t square, float length) { lengths_[square][color] += length; });
    }

private:
    static constexpr double pitch = 1.5;  // A cell's diagonal, within which two edges compete for its texels.

    /// Calls `visit(square, length)` for short parts of the chords, but for those beyond the field.
    void walk(std::span<const Chord> chords, const auto& visit) const {
        constexpr double most_parts = 4096;
        for (const Chord& chord : chords) {
            const double length = distance(chord.start, chord.end);
            const int parts = 1 + int(std::min(length / pitch, most_parts));
            for (int i = 0; i < parts; ++i) {
                const Point at = lerp(chord.start, chord.end, (i + 0.5) / parts) / pitch + Point{1, 1};
                if (at.x < 1 || at.y < 1 || at.x >= columns_ - 1 || at.y >= rows_ - 1) continue;
                visit(std::size_t(at.y) * columns_ + std::size_t(at.x), float(length / parts));
            }
        }
    }

    int columns_;
    int rows_;
    std::vector<PerColor> lengths_;
};

}  // namespace

void color_edges(Outline& outline, int width, int height) {
    const auto chords_of = [&](std::size_t edge) {
        const Edge& found = outline.edges[edge];
        return std::span(outline.chords).subspan(found.begin, found.end - found.begin);
    };
    std::vector<std::pair<double, std::size_t>> longest_first;
    for (std::size_t edge = 0; edge < outline.edges.size(); ++edge) {
        double length = 0;
        for (const Chord& chord : chords_of(edge)) length += distance(chord.start, chord.end);
        longest_first.emplace_back(-length, edge);
    }
    std::ranges::sort(longest_first);

    ColorGrid grid(width, height);
    std::vector<bool> is_colored(outline.edges.size());
    for (const auto& [length, edge] : longest_first) {
        PerColor cost = grid.near(chords_of(edge));
        for (const std::size_t neighbor : {outline.edges[edge].previous, outline.edges[edge].next}) {
            if (is_colored[neighbor]) cost[chords_of(neighbor).front().color] = std::numeric_limits<float>::infinity();
        }
        const int color = int(std::ranges::min_element(cost) - cost.begin());
        for (Chord& chord : chords_of(edge)) chord.color = color;
        grid.add(chords_of(edge), color);
        is_colored[edge] = true;
    }
}

}  // namespace glyphspline::field
