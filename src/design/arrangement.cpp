#include "design/arrangement.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

namespace glyphspline::design {
namespace {

std::vector<Block*> tallest_first(std::span<Block> blocks) {
    std::vector<Block*> sorted;
    for (Block& block : blocks) {
        if (!block.is_empty()) sorted.push_back(&block);
    }
    std::ranges::sort(sorted, {}, [](const Block* block) { return std::pair(-block->before.height(), block); });
    return sorted;
}

double shared_width(const Box& a, const Box& b) {
    return std::min(a.max.x, b.max.x) - std::max(a.min.x, b.min.x);
}

double shared_height(const Box& a, const Box& b) {
    return std::min(a.max.y, b.max.y) - std::max(a.min.y, b.min.y);
}

/// Stacks the blocks on one side of `letter`: above it if `up` is 1, and below if it is -1.
void stack_accents(std::vector<Block*> blocks, const Block& letter, double up, Interval band, Interval line) {
    constexpr double kept_gap = 0.75;  // A bold's accents sit a little closer than a regular's.
    constexpr double least_gap = 0.5;
    const double overshoot = band.length() / 25;
    const double touching = band.length() / 200;
    const auto inner = [&](const Box& box) { return up > 0 ? box.min.y : -box.max.y; };
    const auto outer = [&](const Box& box) { return up > 0 ? box.max.y : -box.min.y; };
    std::erase_if(blocks, [&](const Block* block) {
        return inner(block->before) <= up * letter.before.center().y ||
               std::abs(outer(block->before) - (up > 0 ? band.end : -band.start)) <= overshoot;
    });
    std::ranges::sort(blocks, {}, [&](const Block* block) { return std::pair(inner(block->before), block); });

    std::vector<const Block*> stack{&letter};
    double lift = 0;
    for (Block* block : blocks) {
        const double room = (up > 0 ? line.end : -line.start) - outer(block->after) - up * block->move.y;
        for (const Block* under : stack) {
            const double gap = inner(block->before) - outer(under->before);
            if (gap <= touching || shared_width(block->after, under->after) < 0) continue;
            const double now = inner(block->after) - outer(under->after) + up * (block->move.y - under->move.y);
            const double wanted = kept_gap * gap - now;
            const bool makes_do = room > -touching && now + room >= least_gap * gap;
            lift = std::max(lift, makes_do ? std::min(wanted, std::floor(room)) : wanted);
        }
        block->move.y += up * lift;
        stack.push_back(block);
    }
}

/// Of the part of the block's outline that lies between the heights of `box`.
Box box_at_heights(const Block& block, const Box& box) {
    Box found;
    for (const Polyline& line : block.outline) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const Point a = line[i - 1];
            const Point b = line[i];
            if (std::max(a.y, b.y) < box.min.y || std::min(a.y, b.y) > box.max.y) continue;
            for (const Point end : {a, b})
                found.include(a.y == b.y ? end
                                         : lerp(a, b, (std::clamp(end.y, box.min.y, box.max.y) - a.y) / (b.y - a.y)));
        }
    }
    return found;
}

/// Whether it is a letter of its own, or a sign that is clear of the letter's side, as in ď. A horn is attached.
bool stands_beside(const Block& block, const Block& letter) {
    const Box& box = block.before;
    if (shared_height(box, letter.before) <= box.height() / 2) return false;
    if (box.height() < letter.before.height() / 2) return shared_width(box, box_at_heights(letter, box)) < 0;
    return shared_width(box, letter.before) < std::min(box.width(), letter.before.width()) / 2;
}

}  // namespace

void keep_accents_clear(std::span<Block> blocks, std::optional<Interval> base, Interval band, Interval line) {
    std::vector<Block*> accents = tallest_first(blocks);
    if (accents.empty()) return;
    Block letter = *accents.front();
    if (base) {
        Box box;
        for (const Block* accent : accents) box.include(accent->after);
        box = {{box.min.x, base->start}, {box.max.x, base->end}};
        letter = {box, box};
    }
    for (const double up : {1.0, -1.0}) stack_accents(accents, letter, up, band, line);
}

double keep_side_bearings(std::span<Block> blocks, std::optional<double> growth) {
    std::vector<std::vector<Block*>> columns;  // Each is a letter, and then its accents.
    for (Block* block : tallest_first(blocks)) {
        const auto is_beside = [&](const auto& column) { return stands_beside(*block, *column[0]); };
        const auto distance_to = [&](const auto& column) {
            return std::abs(column[0]->before.center().x - block->before.center().x);
        };
        const auto nearest = std::ranges::min_element(columns, {}, distance_to);
        (columns.empty() || is_beside(*nearest) ? columns.emplace_back() : *nearest).push_back(block);
    }
    std::ranges::sort(columns, {},
                      [](const auto& column) { return std::pair(column[0]->before.center().x, column[0]); });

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
