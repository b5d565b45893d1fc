// The edits that move control points and leave the knots alone.

#include <algorithm>
#include <map>

#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "reshape/chain.hpp"
#include "reshape/masters.hpp"
#include "reshape/symmetry.hpp"
#include "spline/span.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// For each node, how far it is to move for each unit that the curve's point at `u` does.
std::map<std::size_t, double> leverage(const NodeChain& chain, const Spline& spline, SplineAddress address, double u) {
    constexpr double least_handle_share = 0.3;  // With less, the handles would have to fly far.
    const SpanLocation location = locate(spline, u);
    const LocalSpan span = local_span(spline, location.span);
    const double weight = span.evaluate(location.u).weight;
    const auto basis = local_basis(spline, location);
    std::map<std::size_t, double> shares;
    std::map<std::size_t, double> handle_shares;
    for (int i = 0; i <= span.degree; ++i) {
        const std::size_t number = chain.number(address, point_index(spline, location.span + i));
        const double share = basis[i] * span.points[i].weight / weight;
        shares[number] += share;
        if (chain.node(number).kind == NodeKind::handle) handle_shares[number] += share;
    }
    double sum = 0;
    double sum_of_squares = 0;
    for (const auto& [number, share] : handle_shares) {
        sum += share;
        sum_of_squares += share * share;
    }
    if (sum >= least_handle_share) {
        for (auto& [number, share] : handle_shares) share /= sum_of_squares;
        return handle_shares;
    }
    // A line moves whole, and a curve that is taken close to a node moves by that node.
    const auto largest = *std::ranges::max_element(shares, {}, [](const auto& entry) { return entry.second; });
    for (auto& [number, share] : shares) share = 1;
    return span.degree == 1 ? shares : std::map<std::size_t, double>{{largest.first, 1}};
}

Glyph moved(Glyph glyph, NodeChain chain, NodeMoves moves, const MoveOptions& options) {
    if (options.keep_symmetry) moves = with_images(std::move(moves), mirror_axes(glyph));
    for (const auto& [number, by] : moves) chain.move(number, by);
    if (options.keep_smooth) {
        for (const auto& [number, by] : moves) chain.move_handles(number, by);
        chain.mend();
    }
    return chain.applied_to(std::move(glyph));
}

/// For each contour, whether all its nodes are chosen.
std::vector<bool> whole_contours(const Glyph& glyph, const NodeChain& chain, const NodeSet& chosen) {
    std::vector<bool> is_whole(glyph.contours.size(), true);
    for (std::size_t i = 0; i < chain.size(); ++i) {
        if (!chosen.contains(i)) is_whole[chain.node(i).address.contour] = false;
    }
    return is_whole;
}

Glyph with_joints_smooth(Glyph glyph, const NodeSet& joints, const NodeSet& corners) {
    NodeChain chain(glyph, corners);
    for (const std::size_t joint : joints) {
        if (chain.node(joint).kind == NodeKind::handle) continue;
        if (!chain.set_turn(joint, 0))
            refuse("point {} needs a curve on one side to be smooth, and a neighbour on both", joint);
        chain.level(joint);
    }
    chain.mend();
    return chain.applied_to(std::move(glyph));
}

Glyph as_smooth_as(const Glyph& before, Glyph after, const NodeSet& corners) {
    const NodeChain old_chain(before, corners);
    std::map<std::pair<double, double>, double> turns;
    for (std::size_t i = 0; i < old_chain.size(); ++i) {
        const Point position = old_chain.node(i).position;
        if (const auto turn = old_chain.turn(i)) turns[{position.x, position.y}] = *turn;
    }
    NodeChain chain(after);
    for (std::size_t i = 0; i < chain.size(); ++i) {
        const auto found = turns.find({chain.node(i).position.x, chain.node(i).position.y});
        if (found != turns.end() && chain.set_turn(i, found->second)) chain.level(i);
    }
    chain.mend();
    return chain.applied_to(std::move(after));
}

}  // namespace

std::vector<Node> nodes(const Glyph& glyph, const NodeSet& corners) {
    return NodeChain(glyph, corners).nodes();
}

Glyph move_nodes(Glyph glyph, const NodeSet& moved_nodes, Point by, const MoveOptions& options) {
    NodeMoves moves;
    for (const std::size_t number : moved_nodes) moves[number] = by;
    NodeChain chain(glyph, options.corners);
    return moved(std::move(glyph), std::move(chain), std::move(moves), options);
}

Glyph place_nodes(const Glyph& glyph, const NodeSet& moved_nodes, Point by, const MoveOptions& options) {
    constexpr int most_rounds = 4;
    constexpr double longest_slide = 50;  // Times the distance. A line that needs more is all but parallel.
    if (moved_nodes.size() != 1 || by == Point{}) return move_nodes(glyph, moved_nodes, by, options);
    const std::size_t number = *moved_nodes.begin();
    const Point origin = NodeChain(glyph).node(number).position;
    // A line takes a fixed share of the move, so asking for as much more arrives in one round.
    double factor = 1;
    for (int round = 0; round < most_rounds; ++round) {
        Glyph result = move_nodes(glyph, moved_nodes, factor * by, options);
        const Point way = NodeChain(result).node(number).position - origin;
        const double share = dot(way, by) / dot(by, by);
        if (share <= 1e-9 || norm(way) > longest_slide * norm(by)) break;
        if (std::abs(share - 1) < 1e-9) return result;
        factor /= share;
    }
    refuse("point {} cannot go there: it is held in line by a smooth joint{}. Make the joint a corner to free it",
           number, options.keep_symmetry ? ", or by the symmetry" : "");
}

Glyph transform_nodes(Glyph glyph, const NodeSet& mapped, const Affine& map, const MoveOptions& options) {
    if (map == Affine{}) return glyph;
    const NodeChain chain(glyph, options.corners);
    const std::vector<bool> is_whole = whole_contours(glyph, chain, mapped);
    NodeMoves moves;
    const auto add = [&](std::size_t i) { moves[i] = map(chain.node(i).position) - chain.node(i).position; };
    for (const std::size_t number : mapped) {
        if (is_whole[chain.node(number).address.contour]) continue;
        add(number);
        if (options.keep_smooth) std::ranges::for_each(chain.handles_of(number), add);
    }
    glyph = moved(std::move(glyph), chain, std::move(moves), options);
    for (std::size_t i = 0; i < is_whole.size(); ++i) {
        if (!is_whole[i]) continue;
        Contour& contour = glyph.contours[i];
        contour = transform(std::move(contour), map);
        if (map.determinant() < 0) contour = reverse(std::move(contour));
        glyph.error_bound.reset();
    }
    return glyph;
}

Box bounds(const Glyph& glyph, const NodeSet& chosen) {
    const NodeChain chain(glyph);
    const std::vector<bool> is_whole = whole_contours(glyph, chain, chosen);
    Box box;
    for (const std::size_t number : chosen) {
        if (!is_whole[chain.node(number).address.contour]) box.include(chain.node(number).position);
    }
    for (std::size_t i = 0; i < is_whole.size(); ++i) {
        if (is_whole[i]) box.include(bounds(glyph.contours[i]));
    }
    return box;
}

Glyph pull_curve(const Glyph& glyph, SplineAddress address, double u, Point by, const MoveOptions& options) {
    constexpr int most_rounds = 12;
    constexpr double strongest_pull = 3;  // Times the distance. More would fling the free handles away.
    const Point target = evaluate(spline_at(glyph, address), u) + by;
    const NodeChain chain(glyph, options.corners);
    const auto shares = leverage(chain, spline_at(glyph, address), address, u);
    const auto miss_of = [&](const Glyph& result) { return target - evaluate(spline_at(result, address), u); };
    const auto pulled_by = [&](Point pull) {
        NodeMoves moves;
        for (const auto& [number, share] : shares) moves[number] = share * pull;
        return moved(glyph, chain, std::move(moves), options);
    };

    // Mending the joints takes back part of the pull, so the pull is raised by the miss while that helps.
    Point pull = by;
    Glyph best = pulled_by(pull);
    for (int round = 0; round < most_rounds && norm(miss_of(best)) > 1e-6 * norm(by); ++round) {
        pull += miss_of(best);
        if (norm(pull) > strongest_pull * norm(by)) break;
        Glyph next = pulled_by(pull);
        if (norm(miss_of(next)) > 0.9 * norm(miss_of(best))) break;
        best = std::move(next);
    }
    return best;
}

Glyph make_smooth(const Glyph& glyph, const NodeSet& joints, const NodeSet& corners) {
    return edit_masters(
        glyph, [&](Glyph one, const Location&) { return with_joints_smooth(std::move(one), joints, corners); });
}

Glyph restore_smoothness(const Glyph& before, const Glyph& after, const NodeSet& corners) {
    return edit_masters(after, [&](Glyph one, const Location& location) {
        return as_smooth_as(instantiate(before, location), std::move(one), corners);
    });
}

}  // namespace glyphspline
