#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "glyphspline/box.hpp"

namespace glyphspline {

/// A balanced tree of boxes around numbered items, for finding the item nearest to a point.
class BoxTree {
public:
    struct Hit {
        std::size_t item = 0;
        double distance = std::numeric_limits<double>::infinity();
    };

    /// There is at least one box.
    explicit BoxTree(std::span<const Box> boxes);

    /// The item with the least `distance_of(item)`, or `best` if none is nearer. A good guess saves most of the work.
    template <class Distance>
    [[nodiscard]] Hit nearest(Point to, const Distance& distance_of, Hit best = {}) const {
        search(0, to, distance_of, best);
        return best;
    }

private:
    /// A node's first child follows it.
    struct Node {
        Box box;
        std::size_t second_child = 0;  ///< 0 in a leaf.
        std::size_t item = 0;
    };

    void build(std::span<Node> leaves);

    [[nodiscard]] double squared_gap(std::size_t node, Point to) const {
        const Box& box = nodes_[node].box;
        const Point gap = Point{std::clamp(to.x, box.min.x, box.max.x), std::clamp(to.y, box.min.y, box.max.y)} - to;
        return dot(gap, gap);
    }

    template <class Distance>
    void search(std::size_t index, Point to, const Distance& distance_of, Hit& best) const {
        const Node& node = nodes_[index];
        if (node.second_child == 0) {
            const double found = distance_of(node.item);
            if (found < best.distance) best = {node.item, found};
            return;
        }
        std::pair near{squared_gap(index + 1, to), index + 1};
        std::pair far{squared_gap(node.second_child, to), node.second_child};
        if (far < near) std::swap(near, far);
        if (near.first < best.distance * best.distance) search(near.second, to, distance_of, best);
        if (far.first < best.distance * best.distance) search(far.second, to, distance_of, best);
    }

    std::vector<Node> nodes_;
};

}  // namespace glyphspline
