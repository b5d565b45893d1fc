// Where outlines touch, Clipper 6 returns the right edges, but may run some of them the wrong way. So its rings are cut
// into strands at the points that they share, each strand is turned to have the ink on its left, and rings are made
// anew.

#include <algorithm>
#include <map>
#include <numeric>

#include "geometry/regions.hpp"
#include "overlaps/polygons.hpp"

namespace glyphspline {
namespace {

using Strand = std::vector<Point>;
using Key = std::pair<double, double>;

Key key(Point point) {
    return {point.x, point.y};
}

std::vector<Key> sorted_points(std::span<const Ring> rings) {
    std::vector<Key> all;
    for (const Ring& ring : rings) std::ranges::transform(ring, std::back_inserter(all), key);
    std::ranges::sort(all);
    return all;
}

/// `ring` with a point wherever one of `corners` touches the side of an edge.
Ring with_touching_points(const Ring& ring, std::span<const Key> corners) {
    constexpr double reach = 1.5;  // In grid steps: both the corner and the edge may have been rounded.
    Ring result;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point start = ring[i];
        const Point end = ring[(i + 1) % ring.size()];
        const std::ptrdiff_t first = std::ssize(result);
        result.push_back(start);
        const auto [left, right] = std::minmax(start.x, end.x);
        auto next = std::ranges::lower_bound(corners, left - reach, {}, &Key::first);
        for (; next != corners.end() && next->first <= right + reach; ++next) {
            const Point corner{next->first, next->second};
            const bool between = dot(corner - start, end - start) > 0 && dot(corner - end, start - end) > 0;
            if (between && corner != result.back() && distance_to_segment(corner, start, end) < reach) {
                result.push_back(corner);
            }
        }
        std::ranges::sort(result.begin() + first, result.end(), {},
                          [&](Point p) { return dot(p - start, end - start); });
    }
    return result;
}

std::vector<Strand> cut_at_shared_points(std::vector<Ring> rings) {
    std::vector<Key> all = sorted_points(rings);
    for (Ring& ring : rings) ring = with_touching_points(ring, all);
    all = sorted_points(rings);
    const auto is_shared = [&](Point point) { return std::ranges::equal_range(all, key(point)).size() > 1; };

    std::vector<Strand> strands;
    for (Ring& ring : rings) {
        std::ranges::rotate(ring, std::ranges::find_if(ring, is_shared));
        strands.push_back({ring.front()});
        for (std::size_t i = 1; i < ring.size(); ++i) {
            strands.back().push_back(ring[i]);
            if (is_shared(ring[i])) strands.push_back({ring[i]});
        }
        strands.back().push_back(ring.front());
    }
    return strands;
}

/// An edge that occurs twice has the same on both its sides.
void drop_doubled_edges(std::vector<Strand>& strands) {
    std::map<std::pair<Key, Key>, Strand*> single;
    for (Strand& strand : strands) {
        if (strand.size() != 2) continue;
        const auto [entry, is_new] = single.emplace(std::minmax({key(strand[0]), key(strand[1])}), &strand);
        if (is_new) continue;
        entry->second->clear();
        strand.clear();
        single.erase(entry);
    }
    std::erase(strands, Strand());
}

/// The even-odd fill of the strands, which does not depend on their directions.
class Ink {
public:
    explicit Ink(std::span<const Strand> strands) : strands_(strands), boxes_(strands.size()) {
        std::ranges::transform(strands, boxes_.begin(), box_of);
    }

    [[nodiscard]] bool holds(Point point) const {
        bool inside = false;
        for (std::size_t i = 0; i < strands_.size(); ++i) {
            if (point.y < boxes_[i].min.y || point.y > boxes_[i].max.y) continue;
            const Strand& strand = strands_[i];
            for (std::size_t j = 1; j < strand.size(); ++j) inside ^= crossing(strand[j - 1], strand[j], point) != 0;
        }
        return inside;
    }

private:
    std::span<const Strand> strands_;
    std::vector<Box> boxes_;
};

/// Looks to both sides of the strand's edges, the longest first, until the two differ.
bool has_ink_on_the_right(const Strand& strand, const Ink& ink) {
    constexpr double along = 0.382;  // Away from the middle, where a symmetric shape might touch the edge.
    constexpr double aside = 4;      // In grid steps: past the rounding of an edge that runs along this one.
    std::vector<std::size_t> edges(strand.size() - 1);
    std::iota(edges.begin(), edges.end(), 0);
    std::ranges::sort(edges, {}, [&](std::size_t i) { return -distance(strand[i], strand[i + 1]); });
    for (const std::size_t i : edges) {
        const Point on_edge = lerp(strand[i], strand[i + 1], along);
        const Point left = aside * perpendicular(normalized(strand[i + 1] - strand[i]));
        const bool on_the_right = ink.holds(on_edge - left);
        if (on_the_right != ink.holds(on_edge + left)) return on_the_right;
    }
    return false;
}

/// Turns as far left as it can at each shared point, so that no two rings cross there.
std::vector<Ring> link(std::span<const Strand> strands) {
    std::multimap<Key, const Strand*> unused;
    for (const Strand& strand : strands) unused.emplace(key(strand.front()), &strand);
    std::vector<Ring> rings;
    while (!unused.empty()) {
        Ring& ring = rings.emplace_back();
        for (auto next = unused.begin();;) {
            const Strand& strand = *next->second;
            unused.erase(next);
            ring.insert(ring.end(), strand.begin(), strand.end() - 1);
            if (strand.back() == ring.front()) break;
            const auto [first, last] = unused.equal_range(key(strand.back()));
            if (first == last) {
                ring.push_back(strand.back());
                break;
            }
            next = std::ranges::max_element(first, last, {}, [&](const auto& entry) {
                return angle_between(strand.back() - ring.back(), (*entry.second)[1] - strand.back());
            });
        }
    }
    return rings;
}

}  // namespace

std::vector<Ring> orient_anticlockwise(std::vector<Ring> rings) {
    std::vector<Strand> strands = cut_at_shared_points(std::move(rings));
    drop_doubled_edges(strands);
    const Ink ink(strands);
    for (Strand& strand : strands) {
        if (has_ink_on_the_right(strand, ink)) std::ranges::reverse(strand);
    }
    return link(strands);
}

}  // namespace glyphspline
