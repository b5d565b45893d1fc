#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/spline.hpp"

namespace glyphspline::dxf {

struct Tag {
    int code = 0;
    std::string_view value;
    std::size_t line = 0;  ///< Of its code.

    /// Throws Error unless the value is one.
    [[nodiscard]] double number() const;
};

/// The tags up to the end of the file. Throws Error if it has no end, or a line is not a group code.
[[nodiscard]] std::vector<Tag> parse_tags(std::string_view text);

/// The tags from one with the code 0, or that which opens a part of an entity, up to the next.
struct Record {
    std::span<const Tag> tags;

    [[nodiscard]] std::string_view type() const { return tags.front().value; }
    [[nodiscard]] std::string_view text(int code) const;
    [[nodiscard]] double number(int code, double otherwise = 0) const;
    [[nodiscard]] int integer(int code, int otherwise = 0) const;
    [[nodiscard]] Point point(int code) const { return {number(code), number(code + 10)}; }
    [[nodiscard]] std::vector<double> numbers(int code) const;

    /// From the plane of a flat entity, at the height `z` above it, to the drawing as seen from above.
    [[nodiscard]] Affine from_own_plane(double z) const;
};

[[nodiscard]] std::vector<Record> to_records(std::span<const Tag> tags, int opening_code = 0);

struct Vertex {
    Point at;
    double z = 0;
    double bulge = 0;  ///< The tangent of a quarter of the angle through which the next edge turns.
    double start_width = 0;
    double end_width = 0;
};

/// Those that start with `code`.
[[nodiscard]] std::vector<Vertex> vertices_of(const Record& entity, int code);

struct PolylineEntity {
    std::vector<Vertex> vertices;
    bool closed = false;
    Affine map;  ///< From its own plane.
};

/// Nothing unless it is an LWPOLYLINE, or a POLYLINE that is no mesh. `vertices` are the records that follow that.
[[nodiscard]] std::optional<PolylineEntity> polyline_of(const Record& entity, std::span<const Record> vertices);

/// The start and the end of each edge that has a length.
[[nodiscard]] std::vector<std::pair<Vertex, Point>> edges_of(const PolylineEntity& line);

[[nodiscard]] std::vector<Spline> curves_of(const PolylineEntity& line);

/// The image under `map` of the unit circle, counter-clockwise from `start` to `end`; all of it if they are equal.
[[nodiscard]] std::vector<Spline> conic(const Affine& map, double start, double end);

/// Of a SPLINE or of a hatch's edge, which have other codes for these three values.
[[nodiscard]] std::vector<Spline> spline_of(const Record& entity, int degree, std::vector<double> weights, bool closed);

/// The entity's curve as seen from above, in splines end to end; nothing for a kind that is not read.
/// `vertices` are the records that follow a POLYLINE.
[[nodiscard]] std::optional<std::vector<Spline>> curves_of(const Record& entity, std::span<const Record> vertices);

/// The cubic that CAD programs draw through a SPLINE's fit points, with its end tangents if it has them.
/// `lengths` are the distances between the points, all above 0.
[[nodiscard]] Spline through_fit_points(std::span<const Point> points, std::span<const double> lengths,
                                        std::optional<Point> start_tangent, std::optional<Point> end_tangent);

}  // namespace glyphspline::dxf
