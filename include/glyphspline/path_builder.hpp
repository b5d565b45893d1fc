#pragma once

#include <optional>

#include "glyphspline/conics.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// Makes a Path with SVG's commands, and of splines. A call throws Error, and adds nothing, if a number is not finite
/// or if it has no point to start from. After `close`, drawing goes on from the start of the closed subpath.
class PathBuilder {
public:
    /// Arcs, weights and degrees above 3 become cubics that are proved to lie within `tolerance`: by default five
    /// millionths of each span's size.
    explicit PathBuilder(std::optional<double> tolerance = std::nullopt);

    /// Goes on from a path. Its last subpath, if that is open, stays so.
    explicit PathBuilder(Path path);

    PathBuilder& move_to(Point start);
    PathBuilder& line_to(Point end);
    PathBuilder& quadratic_to(Point control, Point end);
    PathBuilder& cubic_to(Point first, Point second, Point end);

    /// SVG's elliptical arc, with the rotation in degrees. `sweep` is whether its angle increases.
    PathBuilder& arc_to(Point radii, double rotation, bool large, bool sweep, Point end);

    /// Goes on along the spline, by way of a line if it starts elsewhere. With no subpath open, it starts one.
    /// A periodic spline is a closed subpath of its own.
    PathBuilder& spline(const Spline& spline);

    PathBuilder& close();

    [[nodiscard]] const Path& path() const { return path_; }

private:
    void prepare(std::initializer_list<Point> points);
    void follow(std::span<const Bezier> segments);

    std::optional<double> tolerance_;
    Path path_;
    Point start_;
    Point at_;
    bool is_open_ = false;
};

}  // namespace glyphspline
