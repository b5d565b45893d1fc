// A bounding volume hierarchy, built from the top by splitting the boxes at their median.

#include "measure/box_tree.hpp"

namespace glyphspline {

BoxTree::BoxTree(std::span<const Box> boxes) {
    std::vector<Node> leaves;
    leaves.reserve(boxes.size());
    for (const Box& box : boxes) leaves.push_back({.box = box, .item = leaves.size()});
    nodes_.reserve(2 * leaves.size());
    build(leaves);
}

void BoxTree::build(std::span<Node> leaves) {
    if (leaves.size() == 1) {
        nodes_.push_back(leaves.front());
        return;
    }
    Box box;
    for (const Node& leaf : leaves) box.include(leaf.box);
    const std::size_t index = nodes_.size();
    nodes_.push_back({box});

    const auto axis = box.width() > box.height() ? &Point::x : &Point::y;
    const std::size_t half = leaves.size() / 2;
    std::ranges::nth_element(leaves, leaves.begin() + std::ptrdiff_t(half), {},
                             [axis](const Node& leaf) { return leaf.box.center().*axis; });
    build(leaves.first(half));
    nodes_[index].second_child = nodes_.size();
    build(leaves.subspan(half));
}

}  // namespace glyphspline
