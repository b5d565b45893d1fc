#include "formats/dxf/entities.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "formats/reading.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/interpolate.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/transform.hpp"
#include "spline/assembly.hpp"
#include "spline/checks.hpp"

namespace glyphspline::dxf {
namespace {

using Splines = std::vector<Spline>;

constexpr double full_turn = 2 * std::numbers::pi;
constexpr int closed_flag = 1;

Splines mapped(Splines curves, const Affine& map) {
    for (Spline& spline : curves) spline = transform(spline, map);
    return curves;
}

Splines circular(const Record& entity) {
    const double radius = entity.number(40);
    const Affine map = entity.from_own_plane(entity.number(30)) * Affine::translation(entity.point(10)) *
                       Affine::scaling(radius, radius);
    if (entity.type() == "ARC" && entity.number(50) == entity.number(51)) return {};
    return conic(map, entity.number(50) * full_turn / 360, entity.number(51) * full_turn / 360);
}

Splines elliptical(const Record& entity) {
    const Point major = entity.point(11);
    const Point normal = entity.point(210);
    const double normal_z = entity.number(230, 1);
    const double size = std::hypot(normal.x, normal.y, normal_z);
    if (size == 0) refuse_input("its plane has no normal");
    const Point minor =
        entity.number(40, 1) / size * (normal_z * perpendicular(major) - entity.number(31) * perpendicular(normal));
    const Point center = entity.point(10);
    return conic({major.x, major.y, minor.x, minor.y, center.x, center.y}, entity.number(41), entity.number(42));
}

/// Built from the chord alone: the centre of a nearly straight arc is too far away to be of use.
void add_bulge(Point from, Point to, double bulge, std::vector<Bezier>& segments) {
    const Point middle = (from + to) / 2;
    const Point outward = -perpendicular(to - from) / 2;
    constexpr double quarter_turn = std::numbers::sqrt2 - 1 + 1e-9;
    if (std::abs(bulge) > quarter_turn) {
        const double half = bulge / (1 + std::hypot(1, bulge));
        add_bulge(from, middle + bulge * outward, half, segments);
        add_bulge(middle + bulge * outward, to, half, segments);
        return;
    }
    const double square = bulge * bulge;
    segments.emplace_back(std::array{from, middle + 2 * bulge / (1 - square) * outward, to},
                          std::array{1.0, (1 - square) / (1 + square), 1.0});
}

Splines from_fit_points(const Record& entity) {
    std::vector<Point> points;
    std::vector<double> lengths;
    double last_z = 0;
    for (const Vertex& vertex : vertices_of(entity, 11)) {
        if (!points.empty() && vertex.at == points.back()) continue;
        if (!points.empty()) lengths.push_back(std::hypot(distance(points.back(), vertex.at), vertex.z - last_z));
        points.push_back(vertex.at);
        last_z = vertex.z;
    }
    if (points.size() < 2) return {};
    if ((entity.integer(70) & closed_flag) != 0 && points.size() > 2)
        return {interpolate(points, {.periodic = true}).spline};
    const auto tangent = [&](int code) {
        const double size = std::hypot(norm(entity.point(code)), entity.number(code + 20));
        return size > 0 ? std::optional(entity.point(code) / size) : std::nullopt;
    };
    return {through_fit_points(points, lengths, tangent(12), tangent(13))};
}

}  // namespace

std::vector<Vertex> vertices_of(const Record& entity, int code) {
    std::vector<Vertex> vertices;
    for (const Tag& tag : entity.tags) {
        if (tag.code == code) vertices.push_back({{tag.number(), 0}});
        if (vertices.empty()) continue;
        check_point_count(vertices.size());
        if (tag.code == code + 10) vertices.back().at.y = tag.number();
        if (tag.code == code + 20) vertices.back().z = tag.number();
        if (tag.code == 40) vertices.back().start_width = std::abs(tag.number());
        if (tag.code == 41) vertices.back().end_width = std::abs(tag.number());
        if (tag.code == 42) vertices.back().bulge = tag.number();
    }
    return vertices;
}

Splines conic(const Affine& map, double start, double end) {
    if (map.largest_stretch() == 0) return {};
    constexpr double whole_within = 1e-7;
    if (std::abs(end - start - full_turn) < 1e-4) end = start;  // Files give a full turn to as few as four decimals.
    const double sweep = end - start - full_turn * std::floor((end - start) / full_turn);
    if (sweep > whole_within && sweep < full_turn - whole_within) return mapped({arc(Ellipse(), start, sweep)}, map);
    return mapped({circle({}, 1)}, map * Affine::rotation(start));
}

/// The knots decide its form, since many files flag splines as periodic that are clamped.
Splines spline_of(const Record& entity, int degree, std::vector<double> weights, bool closed) {
    std::vector<Point> points;
    for (const Vertex& vertex : vertices_of(entity, 10)) points.push_back(vertex.at);
    if (points.empty()) return from_fit_points(entity);

    std::vector<double> knots = entity.numbers(40);
    if (std::ranges::count(weights, 1.0) == std::ssize(weights)) weights.clear();
    const bool returns = points.front() == points.back();
    if (closed && (knots.empty() ? !returns : knots.size() == points.size() + 1 && degree != 2)) {
        return {Spline::periodic(degree, std::move(points), std::move(knots), std::move(weights))};
    }
    if (std::ssize(knots) == std::ssize(points) + degree - 1 && knots.size() > 1) knots = knots_from_short_form(knots);
    Spline curve = Spline::open(degree, std::move(points), std::move(knots), std::move(weights));
    const bool wraps = !is_clamped(curve) && std::ranges::equal(std::span(curve.points()).first(degree),
                                                                std::span(curve.points()).last(degree));
    return {wraps && meets(curve, curve) ? to_periodic(curve) : std::move(curve)};
}

std::optional<PolylineEntity> polyline_of(const Record& entity, std::span<const Record> vertices) {
    constexpr int in_space = 8;
    constexpr int meshes = 16 | 64;
    constexpr int frame_point = 16;  // A control point of the spline that the other vertices follow.
    const bool is_light = entity.type() == "LWPOLYLINE";
    if (!is_light && entity.type() != "POLYLINE") return std::nullopt;
    const int flags = entity.integer(70);
    PolylineEntity line{.closed = (flags & closed_flag) != 0};
    if (is_light) {
        line.vertices = vertices_of(entity, 10);
        line.map = entity.from_own_plane(entity.number(38));
        const double width = std::abs(entity.number(43));
        for (Vertex& vertex : line.vertices) {
            if (vertex.start_width == 0 && vertex.end_width == 0) vertex.start_width = vertex.end_width = width;
        }
        return line;
    }
    if ((flags & meshes) != 0) return std::nullopt;
    if ((flags & in_space) == 0) line.map = entity.from_own_plane(entity.number(30));
    const Point widths{entity.number(40), entity.number(41)};
    for (const Record& vertex : vertices) {
        if ((vertex.integer(70) & frame_point) != 0) continue;
        line.vertices.push_back({vertex.point(10), 0, vertex.number(42), std::abs(vertex.number(40, widths.x)),
                                 std::abs(vertex.number(41, widths.y))});
    }
    return line;
}

std::vector<std::pair<Vertex, Point>> edges_of(const PolylineEntity& line) {
    std::vector<std::pair<Vertex, Point>> edges;
    const std::size_t count = line.vertices.size();
    for (std::size_t i = 0; i + (line.closed ? 0 : 1) < count; ++i) {
        const Point to = line.vertices[(i + 1) % count].at;
        if (line.vertices[i].at != to) edges.emplace_back(line.vertices[i], to);
    }
    return edges;
}

Splines curves_of(const PolylineEntity& line) {
    std::vector<Bezier> segments;
    for (const auto& [from, to] : edges_of(line)) {
        check_point_count(segments.size());
        if (from.bulge == 0) {
            segments.push_back({from.at, to});
        } else {
            add_bulge(from.at, to, from.bulge, segments);
        }
    }
    return mapped(to_contour(segments, false).splines, line.map);
}

std::optional<Splines> curves_of(const Record& entity, std::span<const Record> vertices) {
    const std::string_view type = entity.type();
    if (type == "SPLINE")
        return spline_of(entity, entity.integer(71, 3), entity.numbers(41), (entity.integer(70) & closed_flag) != 0);
    if (type == "LINE") return curves_of({.vertices = {{entity.point(10)}, {entity.point(11)}}});
    if (type == "CIRCLE" || type == "ARC") return circular(entity);
    if (type == "ELLIPSE") return elliptical(entity);
    const std::optional<PolylineEntity> line = polyline_of(entity, vertices);
    return line ? std::optional(curves_of(*line)) : std::nullopt;
}

}  // namespace glyphspline::dxf
