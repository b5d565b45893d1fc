#include "formats/dxf/solids.hpp"

#include <algorithm>
#include <numbers>

#include "formats/drawing.hpp"
#include "formats/dxf/chains.hpp"
#include "formats/limits.hpp"
#include "geometry/angles.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/remove_overlaps.hpp"

namespace glyphspline::dxf {
namespace {

/// CAD programs mitre all but the sharpest corners of a wide polyline.
constexpr double polyline_miter_limit = 10;

Contour closed_polygon(std::vector<Point> corners) {
    corners.push_back(corners.front());
    return {{Spline::open(1, std::move(corners))}};
}

/// The curve of one edge of a hatch's boundary, in either direction.
std::vector<Spline> hatch_edge(const Record& edge) {
    enum Type { line = 1, circular_arc, elliptical_arc, spline };
    const int type = edge.integer(72);
    if (type == line) return curves_of({.vertices = {{edge.point(10)}, {edge.point(11)}}});
    if (type == spline) return spline_of(edge, edge.integer(94, 3), edge.numbers(42), edge.integer(74) != 0);
    if (type != circular_arc && type != elliptical_arc) return {};
    const Point major = type == circular_arc ? Point{edge.number(40), 0} : edge.point(11);
    const double ratio = type == circular_arc ? 1 : edge.number(40, 1);
    // A clockwise arc counts its angles clockwise. They are seen from the centre, and are not parameters.
    const Point minor = (edge.integer(73, 1) != 0 ? ratio : -ratio) * perpendicular(major);
    const auto parameter = [&](int code) {
        const double angle = radians(edge.number(code));
        return std::atan2(std::sin(angle), std::abs(ratio) * std::cos(angle));
    };
    if (edge.number(50) == edge.number(51)) return {};
    const Point center = edge.point(10);
    return conic({major.x, major.y, minor.x, minor.y, center.x, center.y}, parameter(50), parameter(51));
}

/// Closed contours. Lines bridge whatever gaps the edges leave.
std::vector<Contour> hatch_loops(const Record& path) {
    constexpr int is_polyline = 2;
    std::vector<Contour> runs;
    if ((path.integer(92) & is_polyline) != 0) {
        runs.push_back({curves_of({.vertices = vertices_of(path, 10), .closed = true})});
    } else {
        for (const Record& edge : to_records(path.tags, 72)) runs.push_back({hatch_edge(edge)});
    }
    std::erase_if(runs, [](const Contour& run) { return bounds(run).longer_side() == 0; });
    if (runs.empty()) return {};
    Remarks unheard;
    std::vector<Contour> loops;
    Contour bridged;
    const auto bridge_to = [&](Point point) {
        const Point end = end_point(bridged.splines.back());
        if (end != point) bridged.splines.push_back(Spline::open(1, {end, point}));
    };
    for (Contour& each : chain(std::move(runs), std::numeric_limits<double>::infinity(), unheard)) {
        if (each.closed) {
            loops.push_back(std::move(each));
            continue;
        }
        if (!bridged.splines.empty()) bridge_to(start_point(each.splines.front()));
        std::ranges::move(each.splines, std::back_inserter(bridged.splines));
    }
    if (bridged.splines.empty()) return loops;
    bridge_to(start_point(bridged.splines.front()));
    loops.push_back(std::move(bridged));
    return loops;
}

Figure hatch(const Record& entity, Remarks& remarks) {
    if (entity.integer(70) == 0) remarks.warn("the patterns of hatches are not kept, so they become solid ink");
    const auto first = std::ranges::find(entity.tags, 92, &Tag::code);
    std::vector<Record> paths = to_records({first, std::ranges::find(first, entity.tags.end(), 75, &Tag::code)}, 92);

    // The styles "outer" and "ignore" leave out the islands within islands, or all of them.
    constexpr int external = 1;
    constexpr int outermost = 16;
    const int style = entity.integer(75);
    const auto is_left_out = [&](const Record& path) {
        return style != 0 && (path.integer(92) & (style == 1 ? external | outermost : external)) == 0;
    };
    if (!std::ranges::all_of(paths, is_left_out)) std::erase_if(paths, is_left_out);
    Figure figure{.rule = FillRule::even_odd};
    for (const Record& path : paths) std::ranges::move(hatch_loops(path), std::back_inserter(figure.contours));
    return figure;
}

/// Its corners are given in a zigzag.
Figure quadrilateral(const Record& entity) {
    const Point last = entity.point(entity.text(13).empty() ? 12 : 13);
    return {{closed_polygon({entity.point(10), entity.point(11), last, entity.point(12)})}};
}

/// The two sides of an edge whose width changes evenly along it.
struct Band {
    Polyline left;
    Polyline right;
};

Band band_along(const Vertex& from, Point to) {
    constexpr double longest_step = std::numbers::pi / 128;  // Chords then stray by under 1e-4 of the radius.
    const double turn = 4 * std::atan(from.bulge);
    const int steps = std::max(1, int(std::ceil(std::abs(turn) / longest_step)));
    Band band;
    for (int step = 0; step <= steps; ++step) {
        const double t = double(step) / steps;
        const double chord_share = turn == 0 ? t : std::sin(t * turn / 2) / std::sin(turn / 2);
        const Point middle = from.at + chord_share * Affine::rotation((t - 1) * turn / 2)(to - from.at);
        const Point along = Affine::rotation((t - 0.5) * turn)(normalized(to - from.at));
        const Point aside = std::lerp(from.start_width, from.end_width, t) / 2 * perpendicular(along);
        band.left.push_back(middle + aside);
        band.right.push_back(middle - aside);
    }
    return band;
}

/// What fills the corner at `vertex`, between the side that ends there and the one that starts.
Contour miter(Point vertex, const Polyline& before, const Polyline& after) {
    const Point in = before.back() - before[before.size() - 2];
    const Point out = after[1] - after[0];
    const Point gap = after[0] - before.back();
    const Point tip = before.back() + cross(gap, out) / cross(in, out) * in;
    const bool is_outside = dot(tip - before.back(), in) > 0 && dot(after[0] - tip, out) > 0;
    if (is_outside && distance(tip, vertex) <= polyline_miter_limit * distance(before.back(), vertex))
        return closed_polygon({vertex, before.back(), tip, after[0]});
    return closed_polygon({vertex, before.back(), after[0]});
}

/// The ink of a polyline whose width varies, and then those of its edges that have none.
std::vector<Figure> tapered(const PolylineEntity& line) {
    std::vector<Figure> parts;
    Figure hairlines;
    std::vector<std::optional<Band>> bands;
    const std::vector<std::pair<Vertex, Point>> edges = edges_of(line);
    std::size_t point_count = 0;
    for (const auto& [from, to] : edges) {
        if (from.start_width == 0 && from.end_width == 0) {
            hairlines.contours.push_back({curves_of({.vertices = {from, {to}}}), false});
            bands.emplace_back();
            continue;
        }
        const Band& band = *bands.emplace_back(band_along(from, to));
        Polyline outline = band.right;
        outline.insert(outline.end(), band.left.rbegin(), band.left.rend());
        check_point_count(point_count += outline.size());
        parts.push_back({{closed_polygon(std::move(outline))}});
    }
    for (std::size_t i = line.closed ? 0 : 1; i < bands.size(); ++i) {
        const std::optional<Band>& before = bands[(i + bands.size() - 1) % bands.size()];
        if (!before || !bands[i]) continue;
        for (const auto side : {&Band::left, &Band::right})
            parts.push_back({{miter(edges[i].first.at, *before.*side, *bands[i].*side)}});
    }
    const Glyph ink{.contours = overlay(std::move(parts))};
    const double size = bounds(ink).longer_side();
    if (size == 0) return {std::move(hairlines)};
    return {{remove_overlaps(ink, size, {default_drawing_tolerance * size}).glyph.contours}, std::move(hairlines)};
}

std::vector<Figure> all_placed(std::vector<Figure> figures, const Affine& map) {
    for (Figure& figure : figures) {
        for (Contour& contour : figure.contours) contour = placed(std::move(contour), map);
    }
    return figures;
}

std::optional<std::vector<Figure>> wide_polyline(PolylineEntity line, const Affine& outer) {
    std::vector<double> widths;
    for (const auto& [from, to] : edges_of(line)) widths.insert(widths.end(), {from.start_width, from.end_width});
    if (widths.empty() || std::ranges::max(widths) == 0) return std::nullopt;
    const Affine map = outer * std::exchange(line.map, {});
    if (std::ranges::min(widths) < std::ranges::max(widths)) return all_placed(tapered(line), map);
    const StrokeStyle pen{.width = widths[0], .miter_limit = polyline_miter_limit};
    return {{stroked({{curves_of(line), line.closed}}, pen, map)}};
}

}  // namespace

std::optional<std::vector<Figure>> solid_of(const Record& entity, std::span<const Record> vertices, const Affine& map,
                                            Remarks& remarks) {
    const std::string_view type = entity.type();
    if (type == "HATCH" || type == "SOLID" || type == "TRACE") {
        return all_placed({type == "HATCH" ? hatch(entity, remarks) : quadrilateral(entity)},
                          map * entity.from_own_plane(entity.number(30)));
    }
    std::optional<PolylineEntity> line = polyline_of(entity, vertices);
    return line ? wide_polyline(std::move(*line), map) : std::nullopt;
}

}  // namespace glyphspline::dxf
