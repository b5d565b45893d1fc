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

/// The tags from one with the code 0 up to the next.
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

[[nodiscard]] std::vector<Record> to_records(std::span<const Tag> tags);

/// The entity's curve as seen from above, in splines end to end; nothing for a kind that is not read.
/// `vertices` are the records that follow a POLYLINE.
[[nodiscard]] std::optional<std::vector<Spline>> curves_of(const Record& entity, std::span<const Record> vertices);

/// The cubic that CAD programs draw through a SPLINE's fit points, with its end tangents if it has them.
/// `lengths` are the distances between the points, all above 0.
[[nodiscard]] Spline through_fit_points(std::span<const Point> points, std::span<const double> lengths,
                                        std::optional<Point> start_tangent, std::optional<Point> end_tangent);

}  // namespace glyphspline::dxf
