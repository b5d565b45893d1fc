#pragma once

#include <set>
#include <span>
#include <vector>

#include "glyphspline/edit.hpp"

// Edits as a designer makes them: several points at once, with smooth joints kept smooth.
// Each throws Error for a node, spline or knot that the glyph lacks. Those that move the outline drop its error bound.

namespace glyphspline {

enum class NodeKind {
    handle,  ///< Off the curve.
    smooth,  ///< On the curve, which hardly turns there.
    corner,  ///< On the curve, at a corner or a loose end.
};

/// A distinct control point. The end that two splines share is one node, which belongs to the later of them.
struct Node {
    SplineAddress address;
    std::size_t index = 0;  ///< Among its spline's points.
    Point position;
    double weight = 1;
    NodeKind kind = NodeKind::handle;
};

/// Places in the list that `nodes` gives.
using NodeSet = std::set<std::size_t>;

/// Contour by contour, in the order of travel. Those in `corners` are corners even where they look smooth.
[[nodiscard]] std::vector<Node> nodes(const Glyph& glyph, const NodeSet& corners = {});

struct MoveOptions {
    /// A node on the curve carries its handles, and others give way so that smooth joints stay smooth.
    bool keep_smooth = true;
    NodeSet corners;  ///< As for `nodes`.
};

/// A handle that continues a straight line moves only along it.
[[nodiscard]] Glyph move_nodes(Glyph glyph, const NodeSet& moved_nodes, Point by, const MoveOptions& options = {});

/// Moves the curve's point at `u` by `by`, as far as the smooth joints allow. Nodes on the curve stay where they are,
/// unless it is taken close to one or is straight.
[[nodiscard]] Glyph pull_curve(const Glyph& glyph, SplineAddress address, double u, Point by,
                               const MoveOptions& options = {});

/// Brings the handles of the nodes that are on the curve into line. Throws Error between two straight lines.
[[nodiscard]] Glyph make_smooth(Glyph glyph, const NodeSet& joints, const NodeSet& corners = {});

/// `after`, with those joints of `before` that are smooth and have kept their places made as smooth again.
[[nodiscard]] Glyph restore_smoothness(const Glyph& before, Glyph after, const NodeSet& corners = {});

/// The parameter of the curve to which the node belongs: its Greville abscissa, brought into the domain.
[[nodiscard]] double parameter_of(const Glyph& glyph, const Node& node);

/// The same curve with a node on it at `u`, where a corner can be made.
[[nodiscard]] Glyph insert_joint(Glyph glyph, SplineAddress address, double u);

/// The knot `u`, with all its copies, goes to `to` or as far towards it as its neighbours allow. On reaching one it
/// merges with it, unless that would break the curve. Throws Error at the ends of the domain.
[[nodiscard]] Spline move_knot(const Spline& spline, double u, double to);

/// Each node takes a knot with it, or from a single segment a degree: a cubic's last handles leave a line.
/// A contour goes with all its nodes.
[[nodiscard]] Glyph remove_nodes(Glyph glyph, const NodeSet& removed);

/// Adds the spline of this control polygon, at `degree` or the highest that it can have. A closed one is periodic,
/// and runs the way that adds ink. Throws Error for fewer than two points, or three if it is closed.
[[nodiscard]] Glyph add_contour(Glyph glyph, std::vector<Point> polygon, int degree, bool closed);

}  // namespace glyphspline
