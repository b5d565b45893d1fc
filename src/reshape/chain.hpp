#pragma once

#include <optional>
#include <vector>

#include "reshape/reshape.hpp"
#include "spline/span.hpp"

namespace glyphspline {

/// Whether the point lies on the curve wherever the others are: all `degree` of its knots are one.
[[nodiscard]] inline bool is_on_curve(const Spline& spline, std::ptrdiff_t index) {
    return knot_at(spline, index - spline.degree() + 1) == knot_at(spline, index);
}

/// Puts `parts` in the place of one spline, each with its keys.
void replace_by_parts(Contour& contour, std::size_t spline, const std::vector<Spline>& parts);

/// The nodes of a glyph, each linked to its neighbours, with the rules by which they move together.
class NodeChain {
public:
    explicit NodeChain(const Glyph& glyph, const NodeSet& corners = {});

    [[nodiscard]] std::vector<Node> nodes() const;
    [[nodiscard]] std::size_t size() const { return links_.size(); }

    /// Throws Error if there is no such node.
    [[nodiscard]] const Node& node(std::size_t number) const;

    /// Which node a control point is.
    [[nodiscard]] std::size_t number(SplineAddress address, std::size_t index) const;

    /// Moves a node, unless it has been moved already.
    void move(std::size_t number, Point by);

    /// Moves the handles of a node that is on the curve.
    void move_handles(std::size_t number, Point by);

    /// Those of a node that is on the curve.
    [[nodiscard]] std::vector<std::size_t> handles_of(std::size_t number) const;

    /// By how much a smooth joint is to turn, in radians; nothing for other nodes.
    [[nodiscard]] std::optional<double> turn(std::size_t number) const { return links_[number].turn; }

    /// False if the node is not on the curve with a handle beside it, and so has nothing to turn.
    bool set_turn(std::size_t number, double turn);

    /// Holds a smooth joint in place and, if it is bent between two curves, swings both its handles.
    void level(std::size_t joint);

    /// Gives each smooth joint its turn back, disturbing the nodes that were moved only as a last resort.
    void mend();

    /// `glyph`, from which the chain was made, with its points where the nodes now are.
    [[nodiscard]] Glyph applied_to(Glyph glyph) const;

private:
    struct Link {
        Node node;
        Point origin;
        std::size_t before = 0;  ///< Itself at a loose end, as is `after`.
        std::size_t after = 0;
        std::optional<double> turn;
        bool held = false;     ///< It was moved on purpose.
        bool settled = false;  ///< It has given way to one joint, and will not to another.
    };

    void add_contour(const Contour& contour, std::size_t contour_index);
    [[nodiscard]] bool is_handle(std::size_t number) const { return links_[number].node.kind == NodeKind::handle; }
    [[nodiscard]] Point position(std::size_t number) const { return links_[number].node.position; }
    [[nodiscard]] std::optional<double> present_turn(std::size_t joint) const;
    [[nodiscard]] std::size_t opposite(std::size_t middle, std::size_t side) const;
    [[nodiscard]] bool is_bent(std::size_t joint) const;
    [[nodiscard]] bool has_line(std::size_t joint) const;
    [[nodiscard]] Point wanted_direction(std::size_t joint, std::size_t handle) const;
    [[nodiscard]] std::optional<Point> meeting_of_tangents(std::size_t joint, std::size_t handle) const;

    void mend_beside_line(std::size_t joint);
    void mend_between_curves(std::size_t joint);
    void align(std::size_t joint, std::size_t handle);
    void slide(std::size_t joint);

    std::vector<Link> links_;
    std::vector<std::vector<std::vector<std::size_t>>> numbers_;  ///< By contour, spline and point.
};

}  // namespace glyphspline
