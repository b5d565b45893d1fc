// The edits that change knots, and with them the number of control points.

#include "glyphspline/knots.hpp"

#include <algorithm>
#include <limits>

#include "error/refuse.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "reshape/chain.hpp"
#include "reshape/masters.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

int multiplicity(const Spline& spline, double u) {
    const std::vector<Knot> knots = breakpoints(spline);
    const auto found = std::ranges::find(knots, u, &Knot::value);
    return found == knots.end() ? 0 : found->multiplicity;
}

Spline without_knot(const Spline& spline, double u) {
    std::optional<Spline> result = remove_knot(spline, u, std::numeric_limits<double>::max());
    if (!result) refuse("the knot {} cannot be removed: a weight would not stay positive", u);
    return std::move(*result);
}

/// Without as many copies of the knot as the spline can spare.
Spline without_copies(Spline spline, double u) {
    for (int copies = multiplicity(spline, u); copies > 0 && std::ssize(spline.points()) > spline.order(); --copies) {
        spline = without_knot(spline, u);
    }
    return spline;
}

/// The parameters from the node on the curve before a handle to the one after it. Nothing in a loop that has none.
std::optional<Interval> stretch_round(const Spline& spline, std::ptrdiff_t handle) {
    const std::ptrdiff_t count = std::ssize(spline.points());
    const auto next_joint = [&](std::ptrdiff_t step) -> std::optional<double> {
        for (std::ptrdiff_t i = handle + step; std::abs(i - handle) < count; i += step) {
            if (!spline.is_periodic() && (i <= 0 || i + 1 >= count)) break;
            if (is_on_curve(spline, i)) return knot_at(spline, i);
        }
        if (spline.is_periodic()) return std::nullopt;
        return step < 0 ? spline.domain().start : spline.domain().end;
    };
    const std::optional<double> start = next_joint(-1);
    return start ? std::optional(Interval{*start, *next_joint(1)}) : std::nullopt;
}

double nearest_to(double u, const std::vector<double>& knots) {
    return std::ranges::min(knots, {}, [&](double knot) { return std::abs(knot - u); });
}

/// Of a clamped spline, whose other points stay. It loses the knot nearest to the point or, if it has none, a degree.
Spline without_point(const Spline& spline, std::size_t index) {
    ControlPolygon polygon(spline);
    polygon.points.erase(polygon.points.begin() + std::ptrdiff_t(index));
    if (spline.is_rational()) polygon.weights.erase(polygon.weights.begin() + std::ptrdiff_t(index));
    std::vector<double> knots = spline.knots();
    const std::vector<double> inner = knots_within(spline, spline.domain());
    if (inner.empty())
        return std::move(polygon).to_spline(Form::open, spline.degree() - 1, {knots.begin() + 1, knots.end() - 1});
    knots.erase(std::ranges::find(knots, nearest_to(greville_abscissae(spline)[index], inner)));
    return std::move(polygon).to_spline(Form::open, spline.degree(), std::move(knots));
}

/// `spline` with its part over the domain of `part` exchanged for that. It stays one spline if their degrees agree.
std::vector<Spline> with_part(const Spline& spline, const Spline& part) {
    const auto [start, end] = part.domain();
    const Interval whole = spline.is_periodic() ? Interval{start, start + spline.domain().length()} : spline.domain();
    const double least = 1e-12 * whole.length();  // Adding a period rounds.
    std::vector<Spline> parts{part};
    if (start - whole.start > least) parts.insert(parts.begin(), trim(spline, {whole.start, start}));
    if (whole.end - end > least) parts.push_back(trim(spline, {end, whole.end}));
    return part.degree() == spline.degree() ? std::vector{join(parts)} : parts;
}

/// Far from the nodes on the curve a knot goes, and the other handles make up for it. Beside one they could not, and
/// taking that node's own knot would remove it in the handle's place.
Glyph without_handle(Glyph glyph, const Node& handle) {
    const Spline& spline = spline_at(glyph, handle.address);
    const auto index = std::ptrdiff_t(handle.index);
    const double u = greville_abscissae(spline)[index];
    const std::optional<Interval> stretch = stretch_round(spline, index);
    if (!stretch) {
        if (std::ssize(spline.points()) == spline.order()) {
            refuse("a loop of degree {} needs {} points", spline.degree(), spline.order());
        }
        const double knot = nearest_to(parameter_of(glyph, handle), spline.knots());
        return replace_spline(glyph, handle.address, without_knot(spline, knot));
    }
    const Spline part = trim(spline, *stretch);
    const std::vector<double> abscissae = greville_abscissae(part);
    const std::vector<double> of_handles(abscissae.begin() + 1, abscissae.end() - 1);
    const std::size_t own = std::ranges::find(abscissae, nearest_to(u, of_handles)) - abscissae.begin();
    const std::vector<double> inner = knots_within(part, part.domain());
    const bool is_far = own > 1 && own + 2 < abscissae.size() && !inner.empty();
    const std::vector<Spline> parts =
        with_part(spline, is_far ? without_knot(part, nearest_to(u, inner)) : without_point(part, own));
    replace_by_parts(glyph.contours[handle.address.contour], handle.address.spline, parts);
    return glyph;
}

/// The joint at the start of the spline `index` goes, and that spline becomes part of the one before it.
void remove_joint(Contour& contour, std::size_t index) {
    std::vector<Spline>& splines = contour.splines;
    if (splines.size() == 1) {
        const Spline loop = to_periodic(splines[0]);
        splines[0] = without_copies(loop, loop.domain().start);
        return;
    }
    Spline& before = splines[(index + splines.size() - 1) % splines.size()];
    before = without_copies(join(std::array{before, splines[index]}), before.domain().end);
    splines.erase(splines.begin() + std::ptrdiff_t(index));
    if (auto& keys = contour.unknown_spline_keys; index < keys.size()) keys.erase(keys.begin() + std::ptrdiff_t(index));
}

/// An open contour loses its first or last segment.
Glyph without_end(Glyph glyph, SplineAddress address, bool at_start) {
    const Spline& spline = spline_at(glyph, address);
    Contour& contour = glyph.contours[address.contour];
    const std::vector<Knot> knots = breakpoints(spline);
    if (knots.size() > 2) {
        contour.splines[address.spline] = trim(spline, at_start ? Interval{knots[1].value, knots.back().value}
                                                                : Interval{knots[0].value, knots.end()[-2].value});
        return glyph;
    }
    if (contour.splines.size() == 1) refuse("a contour needs a segment; select all its points to remove it");
    const auto at = std::ptrdiff_t(address.spline);
    contour.splines.erase(contour.splines.begin() + at);
    if (auto& keys = contour.unknown_spline_keys; at < std::ssize(keys)) keys.erase(keys.begin() + at);
    return glyph;
}

Glyph without_node(Glyph glyph, const Node& node) {
    const Spline& spline = spline_at(glyph, node.address);
    Contour& contour = glyph.contours[node.address.contour];
    const double u = parameter_of(glyph, node);
    if (node.kind == NodeKind::handle) return without_handle(std::move(glyph), node);
    if (spline.is_periodic() || (node.index > 0 && node.index + 1 < spline.points().size())) {
        return replace_spline(glyph, node.address, without_copies(spline, u));
    }
    if (node.index > 0 || (node.address.spline == 0 && !contour.closed)) {
        return without_end(std::move(glyph), node.address, node.index == 0);
    }
    remove_joint(contour, node.address.spline);
    return glyph;
}

/// The node of `glyph` that stands where `old` did, if earlier removals have left one.
std::optional<Node> survivor(const Glyph& glyph, const Node& old, double reach) {
    std::optional<Node> nearest;
    for (const Node& node : nodes(glyph)) {
        const bool is_alike = (node.kind == NodeKind::handle) == (old.kind == NodeKind::handle);
        if (node.address.contour != old.address.contour || !is_alike) continue;
        if (distance(node.position, old.position) > reach) continue;
        reach = distance(node.position, old.position);
        nearest = node;
    }
    return nearest;
}

/// Where a knot between `before` and `after` comes to rest on its way `to`. It merges with a neighbour, unless that
/// has no multiplicity, or too much.
double resting_place(Knot before, Knot knot, Knot after, double to, int degree) {
    constexpr double least_gap = 0.01;  // Of the room between the neighbours. A knot that comes closer merges or stops.
    const double gap = least_gap * (after.value - before.value);
    const double target =
        std::clamp(to, std::min(before.value + gap, knot.value), std::max(after.value - gap, knot.value));
    const Knot neighbour = to < knot.value ? before : after;
    const bool can_merge = neighbour.multiplicity > 0 && neighbour.multiplicity + knot.multiplicity <= degree;
    return target != to && can_merge ? neighbour.value : target;
}

/// The knots of a periodic spline, whose first and last are one, after those have moved `by` so much.
std::vector<double> with_seam_moved(const Spline& spline, const std::vector<Knot>& knots, double by) {
    const auto [start, end] = spline.domain();
    const Knot last = knots.end()[-2];
    const Knot before{start - (end - last.value), last.multiplicity};
    const double target = resting_place(before, knots[0], knots[1], start + by, spline.degree());
    const double new_end = target == before.value ? last.value : end + (target - start);
    std::vector<double> moved = spline.knots();
    for (double& knot : moved) knot = knot == start ? target : knot == end ? new_end : knot;
    return moved;
}

}  // namespace

double parameter_of(const Glyph& glyph, const Node& node) {
    const Spline& spline = spline_at(glyph, node.address);
    // A mean of equal knots could round away from them.
    const double u = node.kind == NodeKind::handle ? greville_abscissae(spline).at(node.index)
                                                   : knot_at(spline, std::ptrdiff_t(node.index));
    return spline.is_periodic() ? locate(spline, u).u : std::clamp(u, spline.domain().start, spline.domain().end);
}

Glyph insert_joint(const Glyph& glyph, SplineAddress address, double u) {
    const Spline& spline = spline_at(glyph, address);
    const int missing = spline.degree() - multiplicity(spline, u);
    if (missing <= 0) return glyph;
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        const Spline refined = insert_knot(spline_at(one, address), u, missing);
        return replace_spline(std::move(one), address, refined);
    });
}

Spline move_knot(const Spline& spline, double u, double to, bool with_ends) {
    std::vector<Knot> knots = breakpoints(spline);
    const auto knot = std::ranges::find(knots, u, &Knot::value);
    if (knot == knots.end()) refuse("{} is not a knot", u);
    const bool is_first = knot == knots.begin();
    const bool is_last = knot + 1 == knots.end();
    std::vector<double> moved = spline.knots();
    if ((is_first || is_last) && spline.is_periodic()) {
        moved = with_seam_moved(spline, knots, to - u);
    } else {
        if ((is_first || is_last) && !(with_ends && is_clamped(spline)))
            refuse("the knot {} ends the domain, and cannot move", u);
        knots.front().multiplicity = knots.back().multiplicity = 0;
        const double room = spline.domain().length();  // Beyond an end.
        const Knot before = is_first ? Knot{u - room, 0} : knot[-1];
        const Knot after = is_last ? Knot{u + room, 0} : knot[1];
        const Knot own{u, multiplicity(spline, u)};
        std::ranges::replace(moved, u, resting_place(before, own, after, to, spline.degree()));
    }
    return ControlPolygon(spline).to_spline(form_of(spline), spline.degree(), std::move(moved));
}

Glyph remove_nodes(Glyph glyph, const NodeSet& removed) {
    const NodeChain chain(glyph);
    std::vector<Node> doomed;
    for (const std::size_t number : removed) doomed.push_back(chain.node(number));
    std::ranges::reverse(doomed);
    std::vector<std::size_t> spared(glyph.contours.size());
    for (std::size_t i = 0; i < chain.size(); ++i) spared[chain.node(i).address.contour] += removed.contains(i) ? 0 : 1;

    if (!doomed.empty()) glyph.error_bound.reset();
    // Removing a handle may shift the others, but no joint.
    for (const bool handles : {true, false}) {
        for (const Node& old : doomed) {
            if ((old.kind == NodeKind::handle) != handles || spared[old.address.contour] == 0) continue;
            const double reach = handles ? std::numeric_limits<double>::max() : 1e-9 * norm(old.position);
            const std::optional<Node> node = survivor(glyph, old, reach);
            if (!node) continue;
            glyph =
                edit_masters(glyph, [&](Glyph one, const Location&) { return without_node(std::move(one), *node); });
        }
    }
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        for (std::size_t i = spared.size(); i-- > 0;) {
            if (spared[i] == 0) one.contours.erase(one.contours.begin() + std::ptrdiff_t(i));
        }
        return one;
    });
}

}  // namespace glyphspline
