// Rows are made by the middles of the tall blobs, since descenders may reach down among the next row's ascenders. Dots,
// accents and punctuation then go to the nearest row.

#include "trace/sheet/rows.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace glyphspline::tracing {
namespace {

struct Row {
    std::vector<Blob> blobs;
    double bottom = 0;  ///< Of its usual blob, as is the top.
    double top = 0;

    [[nodiscard]] double gap_to(double y) const { return std::max({0.0, bottom - y, y - top}); }
};

Row row_of(std::vector<Blob> blobs) {
    std::vector<double> bottoms;
    std::vector<double> tops;
    for (const Blob& blob : blobs) bottoms.push_back(blob.box.min.y), tops.push_back(blob.box.max.y);
    return {std::move(blobs), median(bottoms), median(tops)};
}

/// Mean shift: each of the ascending values moves to the mean of those within `reach`, a few times. So a stray one
/// joins the nearer crowd, and does not bridge two.
std::vector<double> drawn_together(std::vector<double> values, double reach) {
    for (int round = 0; round < 3; ++round) {
        std::vector<double> means;
        for (const double value : values) {
            const auto first = std::ranges::lower_bound(values, value - reach);
            const auto last = std::ranges::upper_bound(values, value + reach);
            means.push_back(std::accumulate(first, last, 0.0) / double(last - first));
        }
        std::ranges::sort(means);  // Rounding may have swapped two.
        values = std::move(means);
    }
    return values;
}

/// A row ends where the next centre lies more than `gap` higher.
std::vector<Row> split_at_gaps(std::vector<Blob> blobs, double gap) {
    const auto middle = [](const Blob& blob) { return blob.box.center().y; };
    std::ranges::stable_sort(blobs, {}, middle);
    std::vector<double> middles;
    std::ranges::transform(blobs, std::back_inserter(middles), middle);
    middles = drawn_together(std::move(middles), 1.2 * gap);
    std::vector<Row> rows;
    std::vector<Blob> row;
    for (std::size_t i = 0; i < blobs.size(); ++i) {
        row.push_back(std::move(blobs[i]));
        if (i + 1 == blobs.size() || middles[i + 1] - middles[i] > gap) rows.push_back(row_of(std::exchange(row, {})));
    }
    return rows;
}

std::vector<Row> find_rows(Blobs& blobs) {
    // In usual heights.
    constexpr double least_tall = 0.55;
    constexpr double least_row_gap = 0.55;
    constexpr double farthest_accent = 0.75;

    std::vector<Blob> tall;
    std::vector<Blob> small;
    for (Blob& blob : blobs.all)
        (blob.box.height() >= least_tall * blobs.size ? tall : small).push_back(std::move(blob));
    blobs.all.clear();
    std::vector<Row> rows = split_at_gaps(std::move(tall), least_row_gap * blobs.size);

    std::vector<Blob> apart;
    for (Blob& blob : small) {
        const auto gap = [y = blob.box.center().y](const Row& row) { return row.gap_to(y); };
        const auto row = std::ranges::min_element(rows, {}, gap);
        (row != rows.end() && gap(*row) < farthest_accent * blobs.size ? row->blobs : apart).push_back(std::move(blob));
    }
    // A row may hold nothing but punctuation.
    for (Row& row : split_at_gaps(std::move(apart), blobs.size)) {
        if (std::ranges::all_of(row.blobs, [&](const Blob& blob) { return is_tiny(blob.box, blobs.size); })) {
            blobs.specks += row.blobs.size();
        } else {
            rows.push_back(std::move(row));
        }
    }
    std::ranges::stable_sort(rows, std::greater(), &Row::bottom);
    return rows;
}

/// Whether half of the narrower lies above or below the other.
bool is_stacked(const Box& a, const Box& b) {
    return std::min(a.max.x, b.max.x) - std::max(a.min.x, b.min.x) > std::min(a.width(), b.width()) / 2;
}

void add_letters(std::vector<Letter>& letters, Row row, std::size_t index, double slant) {
    std::vector<Letter> parts;
    for (Blob& blob : row.blobs) {
        Box upright;
        for (const Point point : blob.loops[0].points)
            upright.include(Point{point.x - slant * (point.y - row.bottom), point.y - row.bottom});
        parts.push_back({{std::move(blob)}, index, upright});
    }
    std::ranges::stable_sort(parts, {}, [](const Letter& part) { return part.upright.center().x; });
    for (Letter& part : parts) {
        while (!letters.empty() && letters.back().row == index && is_stacked(letters.back().upright, part.upright)) {
            part.take(std::move(letters.back()));
            letters.pop_back();
        }
        letters.push_back(std::move(part));
    }
}

}  // namespace

Box Letter::box() const {
    Box all;
    for (const Blob& blob : blobs) all.include(blob.box);
    return all;
}

bool Letter::has_counter() const {
    return std::ranges::any_of(blobs, [](const Blob& blob) { return blob.loops.size() > 1; });
}

void Letter::take(Letter other) {
    std::ranges::move(other.blobs, std::back_inserter(blobs));
    upright.include(other.upright);
}

std::vector<Letter> find_letters(Blobs& blobs, double slant) {
    std::vector<Row> rows = find_rows(blobs);
    std::vector<Letter> letters;
    for (std::size_t i = 0; i < rows.size(); ++i) add_letters(letters, std::move(rows[i]), i, slant);
    return letters;
}

}  // namespace glyphspline::tracing
