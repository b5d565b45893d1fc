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
    /// A stretch of a chain that has the same ink beside it throughout.
    struct Edge {
        std::size_t graph;  ///< Its first, or one before that.
        double left;
        double right;
        int direction;  ///< 1 if the contour runs to the right, or -1. It is also the step to the next graph.
        int ink = 0;    ///< 1 if there is ink only above, -1 if only below, and otherwise 0.
    };

    /// A part of a contour along which x only rises or only falls: the graph of a function, which may jump.
    struct Chain {
        Edge edge;  ///< The stretch after its last cut, and so at first all of it.
        double bottom;
        double top;

        // While the sweep line meets it:
        const Segment* graph = nullptr;  ///< The one at the line, or one before that.
        double clear_to = 0;             ///< So far it is known to stay below the next chain,
        bool rises = false;              ///< and there it passes that.
        int winding = 0;                 ///< The winding number just above it.
    };

    /// An end of an edge.
    struct Port {
        Point point;
        std::size_t edge;
    };

    void find_chains(const Path& path);
    void join_ends(std::size_t first_chain, std::size_t first_graph);
    void sweep();
    void retire();
    void admit(Chain& chain);
    void advance_to(double horizon);
    void schedule(std::size_t upper, double horizon);
    void look_ahead(Chain& lower, Chain& upper, double horizon);
    void forget_order(std::size_t upper);
    void find_ink(std::size_t first, std::size_t end);
    void count_steps(std::int64_t steps);
    [[nodiscard]] bool keeps_whole_chains() const;
    [[nodiscard]] Box stitch();

    FillRule rule_ = FillRule::non_zero;
    Box bounds_;          ///< Of all the segments,
    Box graph_bounds_;    ///< and of those that are not vertical.
    double tolerance_{};  ///< In y.
    double least_step_{};
    RiseFinder finder_{0};
    std::int64_t steps_ = 0;
    std::int64_t most_steps_ = 0;
    double x_ = 0;  ///< Of the sweep line.

    std::vector<Segment> graphs_;
    std::vector<Chain> chains_;
    std::vector<Chain*> waiting_;  ///< From right to left.
    std::vector<Chain*> active_;   ///< From the bottom up.
    std::vector<Edge> edges_;      ///< Those that cuts have ended.

    /// A heap of the places where an active chain, given by its index, is passed by the one below. Some are stale.
    std::vector<std::pair<double, std::size_t>> crossings_;

    std::vector<Segment> parts_;           ///< Of the edges, one after another.
    std::vector<std::size_t> first_part_;  ///< Of each edge, and then their count.
    std::vector<Port> starts_;
    std::vector<Port> ends_;
    std::vector<std::size_t> successors_;
    Path boundary_;
};

}  // namespace glyphspline
