// The edits that move control points and leave the knots alone.

#include <algorithm>
#include <map>

#include "error/refuse.hpp"
#include "reshape/chain.hpp"
#include "spline/span.hpp"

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

Glyph moved(Glyph glyph, NodeChain chain, const std::map<std::size_t, double>& shares, Point by, bool keep_smooth) {
    for (const auto& [number, share] : shares) chain.move(number, share * by);
    if (keep_smooth) {
        for (const auto& [number, share] : shares) chain.move_handles(number, share * by);
        chain.mend();
    }
    return chain.applied_to(std::move(glyph));
}

}  // namespace

std::vector<Node> nodes(const Glyph& glyph, const NodeSet& corners) {
    return NodeChain(glyph, corners).nodes();
}

Glyph move_nodes(Glyph glyph, const NodeSet& moved_nodes, Point by, const MoveOptions& options) {
    std::map<std::size_t, double> shares;
    for (const std::size_t number : moved_nodes) shares[number] = 1;
    NodeChain chain(glyph, options.corners);
    return moved(std::move(glyph), std::move(chain), shares, by, options.keep_smooth);
}

Glyph pull_curve(const Glyph& glyph, SplineAddress address, double u, Point by, const MoveOptions& options) {
    constexpr int most_rounds = 12;
    constexpr double strongest_pull = 3;  // Times the distance. More would fling the free handles away.
    const Point target = evaluate(spline_at(glyph, address), u) + by;
    const NodeChain chain(glyph, options.corners);
    const auto shares = leverage(chain, spline_at(glyph, address), address, u);
    const auto miss_of = [&](const Glyph& result) { return target - evaluate(spline_at(result, address), u); };

    // Mending the joints takes back part of the pull, so the pull is raised by the miss while that helps.
    Point pull = by;
    Glyph best = moved(glyph, chain, shares, pull, options.keep_smooth);
    for (int round = 0; round < most_rounds && norm(miss_of(best)) > 1e-6 * norm(by); ++round) {
        pull += miss_of(best);
        if (norm(pull) > strongest_pull * norm(by)) break;
        Glyph next = moved(glyph, chain, shares, pull, options.keep_smooth);
        if (norm(miss_of(next)) > 0.9 * norm(miss_of(best))) break;
        best = std::move(next);
    }
    return best;
}

Glyph make_smooth(Glyph glyph, const NodeSet& joints, const NodeSet& corners) {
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

Glyph restore_smoothness(const Glyph& before, Glyph after, const NodeSet& corners) {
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

}  // namespace glyphspline
