// Lines are fitted by the median of the slopes between pairs of letters (Theil and Sen), which a tail or a flourish on
// a few of them does not move.

#include "trace/sheet/baselines.hpp"

#include <algorithm>

namespace glyphspline::tracing {
namespace {

using Footing = Proportions::Footing;

/// For each row, those of its letters that show its baseline best.
std::map<std::size_t, std::vector<const Letter*>> witnesses_by_row(std::span<const Letter> letters) {
    std::map<std::size_t, std::vector<const Letter*>> rows;
    for (const Letter& letter : letters) {
        if (!letter.character) continue;
        std::vector<const Letter*>& row = rows[letter.row];
        const Footing footing = letter.character->usual.footing;
        if (!row.empty() && footing < row[0]->character->usual.footing) row.clear();
        if (row.empty() || footing == row[0]->character->usual.footing) row.push_back(&letter);
    }
    return rows;
}

/// The point of the baseline under a letter, as that letter alone has it.
Point foot_of(const Letter& letter, const Heights& heights) {
    const Box box = letter.box();
    const Proportions& usual = letter.character->usual;
    if (usual.footing != Footing::floats) return {box.center().x, box.min.y - usual.bottom * heights.capital};
    if (usual.top == usual_x_height && heights.x_height) return {box.center().x, box.max.y - *heights.x_height};
    return box.center() - Point{0, (usual.bottom + usual.top) / 2 * heights.capital};
}

/// Between the feet of letters that stand, and are far enough apart.
std::vector<double> slopes_in(std::span<const Letter* const> row, double size) {
    constexpr double least_run = 4;  // In usual heights.
    std::vector<Point> feet;
    for (const Letter* letter : row) {
        if (letter->character->usual.footing == Footing::stands) feet.push_back(foot_of(*letter, {size}));
    }
    std::vector<double> slopes;
    for (const Point from : feet) {
        for (const Point to : feet) {
            if (to.x - from.x > least_run * size) slopes.push_back((to.y - from.y) / (to.x - from.x));
        }
    }
    return slopes;
}

/// The median, over the letters that stand and whose usual top is in the range, of their height by their usual height.
std::optional<double> cap_height_by(std::span<const Letter> letters, double least_top, double most_top) {
    std::vector<double> heights;
    for (const Letter& letter : letters) {
        if (!letter.character) continue;
        const Proportions& usual = letter.character->usual;
        if (usual.footing == Footing::stands && least_top <= usual.top && usual.top <= most_top && !usual.has_parts)
            heights.push_back(letter.box().height() / (usual.height() - usual.bottom));  // It overshoots at both ends.
    }
    return heights.empty() ? std::nullopt : std::optional(median(heights));
}

}  // namespace

std::optional<double> remaining_skew(std::span<const Letter> letters, double size) {
    constexpr std::size_t least_slopes = 3;
    std::vector<double> slopes;
    for (const auto& [index, row] : witnesses_by_row(letters))
        std::ranges::copy(slopes_in(row, size), std::back_inserter(slopes));
    return slopes.size() < least_slopes ? std::nullopt : std::optional(std::atan(median(slopes)));
}

Heights measure_heights(std::span<const Letter> letters, double size) {
    const std::optional<double> by_capitals = cap_height_by(letters, 1, 1);
    const std::optional<double> by_ascenders = cap_height_by(letters, 1, 1.1);
    const std::optional<double> by_small = cap_height_by(letters, usual_x_height, usual_x_height);
    return {by_capitals.value_or(by_ascenders.value_or(by_small.value_or(size))), by_capitals.has_value(),
            by_small ? std::optional(*by_small * usual_x_height) : std::nullopt};
}

Baselines find_baselines(std::span<const Letter> letters, const Heights& heights, double size) {
    constexpr std::size_t least_slopes = 10;  // For a row to depart from the others.
    Baselines baselines;
    for (const auto& [index, row] : witnesses_by_row(letters)) {
        const std::vector<double> slopes = slopes_in(row, size);
        const double slope = slopes.size() < least_slopes ? 0 : median(slopes);
        std::vector<double> intercepts;
        for (const Letter* letter : row) intercepts.push_back(dot(foot_of(*letter, heights), {-slope, 1}));
        baselines[index] = {median(intercepts), slope};
    }
    return baselines;
}

}  // namespace glyphspline::tracing
