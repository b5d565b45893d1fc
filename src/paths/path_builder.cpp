#include "glyphspline/path_builder.hpp"

#include "geometry/angles.hpp"
#include "glyphspline/knots.hpp"
#include "paths/cubics.hpp"
#include "paths/segment.hpp"

namespace glyphspline {
namespace {

constexpr double default_share = 5e-6;  // Of a span's size: 1/200 px where that is 1000 px.

/// Whether they differ by more than rounding.
bool are_distinct(Point a, Point b) {
    return distance(a, b) > paths::rounding * norm(a);
}

}  // namespace

PathBuilder::PathBuilder(std::optional<double> tolerance) : tolerance_(tolerance) {
    if (tolerance) paths::check_path_tolerance(*tolerance);
}

PathBuilder::PathBuilder(Path path) : path_(std::move(path)) {
    path_.for_each([&](Path::Verb verb, std::span<const Point> points) {
        if (verb == Path::Verb::move) start_ = points.front();
        is_open_ = verb != Path::Verb::close;
        at_ = is_open_ ? points.back() : start_;
    });
}

void PathBuilder::prepare(std::initializer_list<Point> points) {
    for (const Point point : points) paths::check_point(point);
    if (path_.empty()) refuse("a path must start with move_to");
    if (!is_open_) move_to(start_);
    at_ = points.end()[-1];
}

PathBuilder& PathBuilder::move_to(Point start) {
    paths::check_point(start);
    path_.move_to(at_ = start_ = start);
    is_open_ = true;
    return *this;
}

PathBuilder& PathBuilder::line_to(Point end) {
    prepare({end});
    path_.line_to(end);
    return *this;
}

PathBuilder& PathBuilder::quadratic_to(Point control, Point end) {
    prepare({control, end});
    path_.quadratic_to(control, end);
    return *this;
}

PathBuilder& PathBuilder::cubic_to(Point first, Point second, Point end) {
    prepare({first, second, end});
    path_.cubic_to(first, second, end);
    return *this;
}

PathBuilder& PathBuilder::arc_to(Point radii, double rotation, bool large, bool sweep, Point end) {
    paths::check_point(end);
    if (!is_finite(radii) || !std::isfinite(rotation)) refuse("an arc's radii and rotation must be finite");
    if (path_.empty() || radii.x == 0 || radii.y == 0) return line_to(end);
    if (end == at_) return *this;
    const Point sizes{std::abs(radii.x), std::abs(radii.y)};
    const std::vector<Bezier> segments = to_beziers(arc(EndpointArc{at_, end, sizes, radians(rotation), large, sweep}));
    for (const Bezier& segment : segments) std::ranges::for_each(segment.points(), paths::check_point);
    if (!is_open_) move_to(start_);
    follow(segments);
    return *this;
}

PathBuilder& PathBuilder::spline(const Spline& spline) {
    std::ranges::for_each(spline.points(), paths::check_point);
    std::vector<Bezier> segments = to_beziers(spline);
    if (!is_open_ || spline.is_periodic()) move_to(segments.front().start());
    follow(segments);
    return spline.is_periodic() ? close() : *this;
}

void PathBuilder::follow(std::span<const Bezier> segments) {
    for (const Bezier& segment : segments) {
        if (are_distinct(at_, segment.start())) line_to(segment.start());
        paths::append_cubics(segment, tolerance_.value_or(default_share * control_box(segment).longer_side()), path_);
        at_ = segment.end();
    }
}

PathBuilder& PathBuilder::close() {
    path_.close();
    at_ = start_;
    is_open_ = false;
    return *this;
}

}  // namespace glyphspline
