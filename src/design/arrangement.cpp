#include "design/arrangement.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "geometry/regions.hpp"

namespace glyphspline::design {
namespace {

std::vector<Block*> tallest_first(std::span<Block> blocks) {
    std::vector<Block*> sorted;
    for (Block& block : blocks) {
        if (!block.is_empty()) sorted.push_back(&block);
    }
    std::ranges::stable_sort(sorted, std::greater(), [](const Block* block) { return block->before.height(); });
    return sorted;
}

double shared_width(const Box& a, const Box& b) {
    return std::min(a.max.x, b.max.x) - std::max(a.min.x, b.min.x);
}

double shared_height(const Box& a, const Box& b) {
    return std::min(a.max.y, b.max.y) - std::max(a.min.y, b.min.y);
}

/// Stacks the blocks on one side of `letter`: above it if `up` is 1, and below if it is -1.
void stack_accents(std::vector<Block*> blocks, const Block& letter, double up, Interval band) {
    constexpr double kept_gap = 0.75;  // A bold's accents sit a little closer than a regular's.
    const double overshoot = band.length() / 25;
    const double touching = band.length() / 200;
    const auto inner = [&](const Box& box) { return up > 0 ? box.min.y : -box.max.y; };
    const auto outer = [&](const Box& box) { return up > 0 ? box.max.y : -box.min.y; };
    std::erase_if(blocks, [&](const Block* block) {
        return inner(block->before) <= up * letter.before.center().y ||
               std::abs(outer(block->before) - (up > 0 ? band.end : -band.start)) <= overshoot;
    });
    std::ranges::stable_sort(blocks, {}, [&](const Block* block) { return inner(block->before); });

    std::vector<const Block*> stack{&letter};
    double lift = 0;
    for (Block* block : blocks) {
        for (const Block* under : stack) {
            const double gap = inner(block->before) - outer(under->before);
            if (gap <= touching || shared_width(block->after, under->after) < 0) continue;
            const double now = inner(block->after) - outer(under->after) + up * (block->move.y - under->move.y);
            lift = std::max(lift, kept_gap * gap - now);
        }
        block->move.y += up * lift;
        stack.push_back(block);
    }
}

/// Whether it is a letter or a sign of its own. A horn or a cedilla is small, and reaches into its letter's box.
bool stands_beside(const Box& box, const Box& letter) {
    const bool is_attached = overlap(box, letter) && box.height() < letter.height() / 2;
    return !is_attached && shared_height(box, letter) > box.height() / 2 &&
           shared_width(box, letter) < std::min(box.width(), letter.width()) / 2;
}

}  // namespace

void keep_accents_clear(std::span<Block> blocks, std::optional<Interval> base, Interval band) {
    std::vector<Block*> accents = tallest_first(blocks);
    if (accents.empty()) return;
    Block letter = *accents.front();
    if (base) {
        Box box;
        for (const Block* accent : accents) box.include(accent->after);
        box = {{box.min.x, base->start}, {box.max.x, base->end}};
        letter = {box, box};
    }
    for (const double up : {1.0, -1.0}) stack_accents(accents, letter, up, band);
}

double keep_side_bearings(std::span<Block> blocks, std::optional<double> growth) {
    std::vector<std::vector<Block*>> columns;  // Each is a letter, and then its accents.
    for (Block* block : tallest_first(blocks)) {
        const auto is_beside = [&](const auto& column) { return stands_beside(block->before, column[0]->before); };
        const auto distance_to = [&](const auto& column) {
            return std::abs(column[0]->before.center().x - block->before.center().x);
        };
        const auto nearest = std::ranges::min_element(columns, {}, distance_to);
        (columns.empty() || is_beside(*nearest) ? columns.emplace_back() : *nearest).push_back(block);
    }
    std::ranges::stable_sort(columns, {}, [](const auto& column) { return column[0]->before.center().x; });

    double total = 0;
    for (const std::vector<Block*>& column : columns) {
        const double wider =
            growth ? *growth / double(columns.size()) : column[0]->after.width() - column[0]->before.width();
        for (Block* block : column)
            block->move.x = block->before.center().x + total + wider / 2 - block->after.center().x;
        total += wider;
    }
    return total;
}

}  // namespace glyphspline::design
