#pragma once

#include <vector>

#include "raster/monotone.hpp"

namespace glyphspline {

/// Resolves the overlaps of paths, in working memory that it keeps from one to the next.
class Sweep {
public:
    struct Boundary {
        const Path& path;  ///< Its winding number is the same in all the ink: 1 or -1.
        Box bounds;
    };

    /// The boundary of the fill: `path` itself if nothing overlaps, and otherwise one that lasts until the next call.
    /// Slivers thinner than 2^-22 of the path's size may be lost or gained.
    /// Throws Error for coordinates that are not finite, or a path too tangled to resolve in a few seconds.
    [[nodiscard]] Boundary resolve(const Path& path, FillRule rule);

private:
    /// A part of a contour along which x only rises or only falls: the graph of a function, which may jump.
    struct Chain {
        double left;
        double right;
        std::size_t leftmost;  ///< Of `graphs_`.
        int direction;         ///< 1 if the contour runs to the right, or -1. It is also the step to the next graph.
    };

    /// A stretch of a chain that has ink on one side only.
    struct Edge {
        const Segment* graph;  ///< Its first, or one before that.
        double left;
        double right;
        int direction;  ///< Of the chain.
        int ink;        ///< 1 if the ink is above, -1 if below, and 0 for a stretch that bounds none.
    };

    /// A chain that the sweep line meets.
    struct Active {
        Edge edge;             ///< The stretch at the line. Until it is cut, it ends where the chain does.
        const Segment* graph;  ///< The one at the line, or one before that.
        double clear_to;       ///< So far it is known to stay below the next chain,
        bool rises = false;    ///< and there it passes that.
    };

    /// An end of an edge.
    struct Port {
        Point point;
        std::size_t edge;
    };

    void find_chains(const Path& path);
    void sweep();
    void retire();
    void admit(const Chain& chain);
    void advance_to(double horizon);
    void look_ahead(Active& lower, Active& upper, double horizon);
    void forget_order(std::size_t upper);
    void find_ink();
    [[nodiscard]] bool keeps_whole_chains() const;
    [[nodiscard]] Box stitch();

    FillRule rule_ = FillRule::non_zero;
    Box bounds_;          ///< Of all the segments,
    Box graph_bounds_;    ///< and of those that are not vertical.
    double tolerance_{};  ///< In y.
    double least_step_{};
    RiseFinder finder_{0};
    std::int64_t steps_ = 0;
    double x_ = 0;  ///< Of the sweep line.
    bool has_cut_ = false;

    std::vector<Segment> graphs_;
    std::vector<Chain> chains_;
    std::vector<Active> active_;  ///< From the bottom up.
    std::vector<Edge> edges_;

    std::vector<Segment> parts_;           ///< Of the edges, one after another.
    std::vector<std::size_t> first_part_;  ///< Of each edge, and then their count.
    std::vector<Port> starts_;
    std::vector<Port> ends_;
    std::vector<std::size_t> successors_;
    Path boundary_;
};

}  // namespace glyphspline
