#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "geometry/regions.hpp"

namespace glyphspline {

/// A balanced tree of boxes around numbered items, for finding those near a point or a box.
class BoxTree {
public:
    /// There is at least one box.
    explicit BoxTree(std::span<const Box> boxes);

    /// Calls `visit(item)` for each box within `reach` of the point, the nearer ones first where that is cheap.
    /// It returns the reach from then on.
    template <class Visitor>
    void search(Point to, double reach, const Visitor& visit) const {
        search_below(0, to, reach, visit);
    }

    /// Calls `visit(item)` for each box that meets this one.
    template <class Visitor>
    void for_each_meeting(const Box& box, const Visitor& visit, std::size_t below = 0) const {
        const Node& node = nodes_[below];
        if (are_apart(node.box, box)) return;
        if (node.second_child == 0) return visit(node.item);
        for_each_meeting(box, visit, below + 1);
        for_each_meeting(box, visit, node.second_child);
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

    template <class Visitor>
    void search_below(std::size_t index, Point to, double& reach, const Visitor& visit) const {
        const Node& node = nodes_[index];
        if (node.second_child == 0) {
            reach = visit(node.item);
            return;
        }
        std::pair near{squared_gap(index + 1, to), index + 1};
        std::pair far{squared_gap(node.second_child, to), node.second_child};
        if (far < near) std::swap(near, far);
        if (near.first < reach * reach) search_below(near.second, to, reach, visit);
        if (far.first < reach * reach) search_below(far.second, to, reach, visit);
    }

    std::vector<Node> nodes_;
};

}  // namespace glyphspline
