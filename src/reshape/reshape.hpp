#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "glyphspline/box.hpp"
#include "glyphspline/edit.hpp"

// Edits as a designer makes them: several points at once, with smooth joints kept smooth.
// Each throws Error for a node, spline or knot that the glyph lacks. Those that move the outline drop its error bound.
// Those that only move nodes take a static glyph, such as one master. The others change every master alike.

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

using NodeMoves = std::map<std::size_t, Point>;

struct CurvePlace {
    SplineAddress address;
    double u = 0;
};

/// Contour by contour, in the order of travel. Those in `corners` are corners even where they look smooth.
[[nodiscard]] std::vector<Node> nodes(const Glyph& glyph, const NodeSet& corners = {});

struct MoveOptions {
    /// A node on the curve carries its handles, and others give way so that smooth joints stay smooth.
    bool keep_smooth = true;
    NodeSet corners;  ///< As for `nodes`.

    bool keep_symmetry = false;  ///< In a contour that is its own mirror image, the images of the nodes move too.
};

/// A handle that continues a straight line moves only along it.
[[nodiscard]] Glyph move_nodes(Glyph glyph, const NodeSet& moved_nodes, Point by, const MoveOptions& options = {});

/// The same along one axis, but a node that is held to a line slides along it until it has come as far in that
/// direction. Throws Error if it cannot.
[[nodiscard]] Glyph place_nodes(const Glyph& glyph, const NodeSet& moved_nodes, Point by,
                                const MoveOptions& options = {});

/// The nodes go through `map`, with their handles. A contour that is mirrored whole is reversed, and so keeps its ink.
[[nodiscard]] Glyph transform_nodes(Glyph glyph, const NodeSet& mapped, const Affine& map,
                                    const MoveOptions& options = {});

/// The box of the nodes or, where they are all of a contour, of its curve.
[[nodiscard]] Box bounds(const Glyph& glyph, const NodeSet& chosen);

/// Moves the curve's point at `u` by `by`, as far as the smooth joints allow. Nodes on the curve stay where they are,
/// unless it is taken close to one or is straight.
[[nodiscard]] Glyph pull_curve(const Glyph& glyph, SplineAddress address, double u, Point by,
                               const MoveOptions& options = {});

/// Brings the handles of the nodes that are on the curve into line. Throws Error between two straight lines.
[[nodiscard]] Glyph make_smooth(const Glyph& glyph, const NodeSet& joints, const NodeSet& corners = {});

/// `after`, with those joints of `before` that are smooth and have kept their places made as smooth again.
[[nodiscard]] Glyph restore_smoothness(const Glyph& before, const Glyph& after, const NodeSet& corners = {});

/// The parameter of the curve to which the node belongs: its Greville abscissa, brought into the domain.
[[nodiscard]] double parameter_of(const Glyph& glyph, const Node& node);

/// The same curve with a node on it at `u`, where a corner can be made.
[[nodiscard]] Glyph insert_joint(const Glyph& glyph, SplineAddress address, double u);

/// The knot `u`, with all its copies, goes to `to` or as far towards it as its neighbours allow. On reaching one it
/// merges with it, unless that would break the curve. The seam of a periodic spline takes the domain with it.
/// Throws Error at the ends of an open spline's domain, unless it is clamped and they may move: `with_ends`.
[[nodiscard]] Spline move_knot(const Spline& spline, double u, double to, bool with_ends = false);

/// Each node takes a knot with it, or from a single segment a degree: a cubic's last handles leave a line.
/// A contour goes with all its nodes.
[[nodiscard]] Glyph remove_nodes(Glyph glyph, const NodeSet& removed);

/// Adds the spline of this control polygon, at `degree` or the highest that it can have. A closed one is periodic. It
/// is a counter if it lies wholly in the ink, and otherwise adds ink; `clockwise` is how a glyph's first should run.
/// Throws Error for fewer than two points, or three if it is closed.
[[nodiscard]] Glyph add_contour(const Glyph& glyph, std::vector<Point> polygon, int degree, bool closed,
                                bool clockwise = false);

/// A glyph of just these contours, and the way to add those to another.
[[nodiscard]] Glyph copy_contours(const Glyph& glyph, const std::set<std::size_t>& contours);
[[nodiscard]] Glyph paste_contours(const Glyph& glyph, const Glyph& copies);

/// For the first or last node of an open contour, the other of the two. `all` are the glyph's nodes.
[[nodiscard]] std::optional<std::size_t> other_end(const Glyph& glyph, std::span<const Node> all, std::size_t node);

/// Moves an end of an open contour onto the other, and closes it there. It is filled unless it has a stroke.
[[nodiscard]] Glyph close_contour(const Glyph& glyph, std::size_t end);

/// Makes a cubic of each straight edge between two of the nodes, or of the one that starts at a single node.
[[nodiscard]] Glyph raise_edges(const Glyph& glyph, const NodeSet& ends);

}  // namespace glyphspline
