// The edits that add, copy and close contours, and that part them into more splines.

#include <algorithm>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"
#include "reshape/chain.hpp"
#include "reshape/masters.hpp"
#include "spline/polygon.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

/// The winding number of the glyph's ink along the contour, if that lies wholly in it, and otherwise 0.
int winding_along(const Contour& contour, const Glyph& glyph) {
    constexpr std::size_t probes = 200;
    const Box box = bounds(glyph);
    if (!contains(box, bounds(contour)) || !(box.longer_side() > 0)) return 0;
    std::vector<Polyline> edges;
    for (const Contour& other : glyph.contours) {
        if (!other.is_center_line())
            std::ranges::move(flatten(other, 1e-4 * box.longer_side()), std::back_inserter(edges));
    }
    int winding = 0;
    for (const double u : equal_steps(contour.splines[0], probes)) {
        const Point probe = evaluate(contour.splines[0], u);
        winding = 0;
        for (const Polyline& line : edges) {
            for (std::size_t i = 1; i < line.size(); ++i) winding += crossing(line[i - 1], line[i], probe);
        }
        if (winding == 0) break;
    }
    return winding;
}

/// The parts of a polyline, with a cubic for each edge that `is_chosen` by the index of its first point.
std::vector<Spline> with_cubic_edges(const Spline& lines, const std::function<bool(std::size_t)>& is_chosen) {
    std::vector<Spline> parts;
    double start = lines.domain().start;
    for (std::ptrdiff_t span = 0; span < span_count(lines); ++span) {
        const Interval edge = local_span(lines, span).interval();
        if (edge.length() == 0 || !is_chosen(std::size_t(span))) continue;
        if (edge.start > start) parts.push_back(trim(lines, {start, edge.start}));
        parts.push_back(raise_degree(trim(lines, edge), 2));
        start = edge.end;
    }
    if (parts.empty()) return {lines};
    if (start < lines.domain().end) parts.push_back(trim(lines, {start, lines.domain().end}));
    return parts;
}

}  // namespace

Glyph add_contour(const Glyph& glyph, std::vector<Point> polygon, int degree, bool closed, bool clockwise) {
    const std::size_t least = closed ? 3 : 2;
    if (polygon.size() < least) refuse("{} contour needs {} points", closed ? "a closed" : "an open", least);
    degree = int(std::min<std::ptrdiff_t>(degree, std::ssize(polygon) - 1));
    Contour contour{{closed ? Spline::periodic(degree, std::move(polygon)) : Spline::open(degree, std::move(polygon))},
                    closed};
    if (closed) {
        const int winding = winding_along(contour, glyph);
        const double area = signed_area(glyph);
        const bool runs_clockwise = winding != 0 ? winding > 0 : area != 0 ? area < 0 : clockwise;
        if ((signed_area(contour) < 0) != runs_clockwise) contour = reverse(std::move(contour));
    }
    return paste_contours(glyph, {.contours = {std::move(contour)}});
}

Glyph copy_contours(const Glyph& glyph, const std::set<std::size_t>& contours) {
    return edit_masters(decompose(glyph), [&](Glyph one, const Location&) {
        Glyph copies;
        for (const std::size_t i : contours) copies.contours.push_back(std::move(one.contours.at(i)));
        return copies;
    });
}

Glyph paste_contours(const Glyph& glyph, const Glyph& copies) {
    const auto paste = [&](Glyph one, const Location& location) {
        std::ranges::move(instantiate(copies, location).contours, std::back_inserter(one.contours));
        one.error_bound.reset();
        return one;
    };
    return edit_masters(glyph, paste, regions_of(copies));
}

std::optional<std::size_t> other_end(const Glyph& glyph, std::span<const Node> all, std::size_t node) {
    const std::size_t contour = all[node].address.contour;
    if (glyph.contours[contour].closed) return std::nullopt;
    const auto own = std::ranges::equal_range(all, contour, {}, [](const Node& one) { return one.address.contour; });
    const std::size_t first = own.begin() - all.begin();
    const std::size_t last = first + own.size() - 1;
    return node == first ? last : node == last ? std::optional(first) : std::nullopt;
}

Glyph close_contour(const Glyph& glyph, std::size_t end) {
    constexpr std::size_t fewest_points = 4;  // Two of them become one.
    const NodeChain chain(glyph);
    const std::size_t index = chain.node(end).address.contour;
    const std::optional<std::size_t> other = other_end(glyph, chain.nodes(), end);
    if (!other) refuse("point {} is not the end of an open contour", end);
    if (std::max(end, *other) - std::min(end, *other) + 1 < fewest_points)
        refuse("a contour needs {} points to be closed", fewest_points);
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        Contour& contour = one.contours[index];
        Spline& first = contour.splines.front() = clamp(contour.splines.front());
        Spline& last = contour.splines.back() = clamp(contour.splines.back());
        if (end < *other)
            first = with_point(first, 0, last.points().back());
        else
            last = with_point(last, last.points().size() - 1, first.points().front());
        contour.closed = true;
        contour.filled = !contour.stroke;
        one.error_bound.reset();
        return one;
    });
}

Glyph raise_edges(const Glyph& glyph, const NodeSet& ends) {
    const NodeChain chain(glyph);
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        for (std::size_t c = 0; c < one.contours.size(); ++c) {
            for (std::size_t s = one.contours[c].splines.size(); s-- > 0;) {
                const Spline& spline = one.contours[c].splines[s];
                const auto is_end = [&](std::size_t i) {
                    return ends.contains(chain.number({c, s}, i % spline.points().size()));
                };
                const auto is_chosen = [&](std::size_t i) { return is_end(i) && (ends.size() == 1 || is_end(i + 1)); };
                if (spline.degree() == 1) replace_by_parts(one.contours[c], s, with_cubic_edges(spline, is_chosen));
            }
        }
        return one;
    });
}

void replace_by_parts(Contour& contour, std::size_t spline, const std::vector<Spline>& parts) {
    const auto at = std::ptrdiff_t(spline);
    contour.splines.insert(contour.splines.erase(contour.splines.begin() + at), parts.begin(), parts.end());
    if (auto& keys = contour.unknown_spline_keys; at < std::ssize(keys)) {
        keys.insert(keys.begin() + at, parts.size() - 1, UnknownKeys(keys[at]));
    }
}

}  // namespace glyphspline
