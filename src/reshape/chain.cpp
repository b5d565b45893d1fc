// A joint is smooth while its node and the two beside it are in line. When a move bends that line, the node that is
// least missed gives way: a handle that serves no other joint swings round; failing that the joint slides along between
// its handles, as the implied points of TrueType do. A straight edge never gives way to a curve.

#include "reshape/chain.hpp"

#include "geometry/angles.hpp"

#include <algorithm>
#include <utility>

#include "error/refuse.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/pieces.hpp"
#include "spline/checks.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

/// Rounding a font's handles to whole units leaves kinks of up to about this much.
constexpr double smooth_turn = radians(4);

constexpr double negligible_turn = 1e-11;

/// A handle keeps this share of its length, since without any it would have no direction.
constexpr double shortest_handle = 0.02;

}  // namespace

NodeChain::NodeChain(const Glyph& glyph, const NodeSet& corners) {
    for (std::size_t i = 0; i < glyph.contours.size(); ++i) add_contour(glyph.contours[i], i);
    for (std::size_t joint = 0; joint < size(); ++joint) {
        const std::optional<double> turn = present_turn(joint);
        if (turn && std::abs(*turn) <= smooth_turn && !corners.contains(joint)) set_turn(joint, *turn);
    }
}

void NodeChain::add_contour(const Contour& contour, std::size_t contour_index) {
    const std::size_t first = size();
    const std::vector<Spline>& splines = contour.splines;
    auto& numbers = numbers_.emplace_back(splines.size());
    bool is_ring = false;
    for (std::size_t s = 0; s < splines.size(); ++s) {
        const Spline& spline = splines[s];
        const bool is_last = s + 1 == splines.size();
        const bool shares_end =
            (contour.closed || !is_last) && is_clamped(spline) && is_clamped(splines[(s + 1) % splines.size()]);
        for (std::size_t i = 0; i + (shares_end ? 1 : 0) < spline.points().size(); ++i) {
            const Node node{{contour_index, s},
                            i,
                            spline.points()[i],
                            spline.is_rational() ? spline.weights()[i] : 1,
                            is_on_curve(spline, std::ptrdiff_t(i)) ? NodeKind::corner : NodeKind::handle};
            numbers[s].push_back(size());
            links_.push_back({node, node.position, size() - 1, size() + 1});
        }
        if (shares_end) numbers[s].push_back(is_last ? first : size());
        is_ring = shares_end || spline.is_periodic();
    }
    if (size() == first) return;
    links_[first].before = is_ring ? size() - 1 : first;
    links_.back().after = is_ring ? first : size() - 1;
}

std::vector<Node> NodeChain::nodes() const {
    std::vector<Node> all;
    all.reserve(size());
    for (const Link& link : links_) all.push_back(link.node);
    return all;
}

const Node& NodeChain::node(std::size_t number) const {
    if (number >= size()) refuse("there is no point {}: points count from 0, and the glyph has {}", number, size());
    return links_[number].node;
}

std::size_t NodeChain::number(SplineAddress address, std::size_t index) const {
    return numbers_[address.contour][address.spline][index];
}

void NodeChain::move(std::size_t number, Point by) {
    const Point to = node(number).position + by;
    if (std::exchange(links_[number].held, true)) return;
    links_[number].node.position = to;
}

void NodeChain::move_handles(std::size_t number, Point by) {
    for (const std::size_t handle : handles_of(number)) {
        if (!links_[handle].held) links_[handle].node.position = links_[handle].origin + by;
    }
}

std::vector<std::size_t> NodeChain::handles_of(std::size_t number) const {
    std::vector<std::size_t> handles;
    for (const std::size_t side : {links_[number].before, links_[number].after}) {
        if (!is_handle(number) && is_handle(side)) handles.push_back(side);
    }
    return handles;
}

bool NodeChain::set_turn(std::size_t number, double turn) {
    Link& link = links_[number];
    if (!present_turn(number) || !(is_handle(link.before) || is_handle(link.after))) return false;
    link.turn = turn;
    link.node.kind = NodeKind::smooth;
    return true;
}

std::optional<double> NodeChain::present_turn(std::size_t joint) const {
    const Point in = position(joint) - position(links_[joint].before);
    const Point out = position(links_[joint].after) - position(joint);
    if (is_handle(joint) || in == Point{} || out == Point{}) return std::nullopt;
    return angle_between(in, out);
}

std::size_t NodeChain::opposite(std::size_t middle, std::size_t side) const {
    return links_[middle].before == side ? links_[middle].after : links_[middle].before;
}

bool NodeChain::is_bent(std::size_t joint) const {
    if (!links_[joint].turn) return false;
    const std::optional<double> turn = present_turn(joint);
    return !turn || std::abs(*turn - *links_[joint].turn) > negligible_turn;
}

bool NodeChain::has_line(std::size_t joint) const {
    return !is_handle(links_[joint].before) || !is_handle(links_[joint].after);
}

/// From the joint to where the handle should be, given the node on the joint's other side.
Point NodeChain::wanted_direction(std::size_t joint, std::size_t handle) const {
    const double turn = handle == links_[joint].after ? *links_[joint].turn : -*links_[joint].turn;
    return Affine::rotation(turn)(normalized(position(joint) - position(opposite(joint, handle))));
}

/// The one place where a handle between two smooth joints suits both, if there is such a place and it is not far.
std::optional<Point> NodeChain::meeting_of_tangents(std::size_t joint, std::size_t handle) const {
    constexpr double farthest = 3;  // In distances between the joints.
    const std::size_t other = opposite(handle, joint);
    if (!links_[other].turn || other == joint) return std::nullopt;
    const Point ours = wanted_direction(joint, handle);
    const Point theirs = wanted_direction(other, handle);
    const Point gap = position(other) - position(joint);
    const double along_ours = cross(gap, theirs) / cross(ours, theirs);
    const double along_theirs = cross(gap, ours) / cross(ours, theirs);
    if (!(along_ours > 0 && along_theirs > 0 && along_ours < farthest * norm(gap))) return std::nullopt;
    return position(joint) + along_ours * ours;
}

void NodeChain::align(std::size_t joint, std::size_t handle) {
    Link& link = links_[handle];
    const Point direction = wanted_direction(joint, handle);
    const Point arm = link.node.position - position(joint);
    const double shortest = shortest_handle * distance(link.origin, links_[joint].origin);
    const double length = std::max(link.held ? dot(arm, direction) : norm(arm), shortest);
    const std::size_t other = opposite(handle, joint);
    const bool other_can_give = links_[other].turn && !has_line(other) && !links_[other].held;
    const std::optional<Point> meeting = other_can_give ? std::nullopt : meeting_of_tangents(joint, handle);
    link.node.position = meeting.value_or(position(joint) + length * direction);
    link.settled = true;
}

/// Puts the joint between its handles, at the share of the way that it had, with the turn that it should have.
void NodeChain::slide(std::size_t joint) {
    Link& link = links_[joint];
    const double before = distance(links_[link.before].origin, link.origin);
    const double after = distance(link.origin, links_[link.after].origin);
    // In complex numbers, the whole way is the first leg times `whole`.
    const Point whole = Point{1, 0} + after / before * Point{std::cos(*link.turn), std::sin(*link.turn)};
    const Point way = position(link.after) - position(link.before);
    link.node.position = position(link.before) + Point{dot(way, whole), cross(whole, way)} / dot(whole, whole);
}

void NodeChain::mend_beside_line(std::size_t joint) {
    align(joint, is_handle(links_[joint].before) ? links_[joint].before : links_[joint].after);
}

void NodeChain::mend_between_curves(std::size_t joint) {
    const Link& link = links_[joint];
    const auto is_disturbed = [&](std::size_t handle) { return links_[handle].held || links_[handle].settled; };
    const bool only_one_is_disturbed = is_disturbed(link.before) != is_disturbed(link.after);
    const std::size_t undisturbed = is_disturbed(link.after) ? link.before : link.after;
    const bool serves_another = links_[opposite(undisturbed, joint)].turn.has_value();
    if (only_one_is_disturbed && (link.held || !serves_another)) return align(joint, undisturbed);
    if (link.held && !links_[link.before].settled) return align(joint, link.before);
    if (link.held && !links_[link.after].settled) return align(joint, link.after);
    slide(joint);
}

void NodeChain::level(std::size_t joint) {
    Link& link = links_[joint];
    link.held = true;
    if (has_line(joint) || !is_bent(joint)) return;
    const Point along = normalized(position(link.after) - position(link.before));
    if (along == Point{}) return;
    links_[link.before].node.position = position(joint) - distance(position(link.before), position(joint)) * along;
    links_[link.before].settled = true;
    align(joint, link.after);
}

void NodeChain::mend() {
    constexpr int most_rounds = 8;  // Two or three do, unless the joints cannot all be satisfied.
    bool any_bent = true;
    for (int round = 0; round < most_rounds && any_bent; ++round) {
        any_bent = false;
        for (const bool beside_line : {true, false}) {
            for (std::size_t joint = 0; joint < size(); ++joint) {
                if (has_line(joint) != beside_line || !is_bent(joint)) continue;
                beside_line ? mend_beside_line(joint) : mend_between_curves(joint);
                any_bent = true;
            }
        }
    }
}

Glyph NodeChain::applied_to(Glyph glyph) const {
    if (std::ranges::all_of(links_, [](const Link& link) { return link.node.position == link.origin; })) return glyph;
    check_static(glyph, "moving points");
    glyph.error_bound.reset();
    std::size_t contour = 0;
    std::size_t index = 0;
    return replace_splines(std::move(glyph), [&](const Spline& spline) {
        for (; index == numbers_[contour].size(); index = 0) ++contour;
        std::vector<Point> points;
        for (const std::size_t number : numbers_[contour][index++]) points.push_back(position(number));
        return with_points(spline, std::move(points));
    });
}

}  // namespace glyphspline
