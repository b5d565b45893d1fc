#include <fmt/format.h>

#include <algorithm>

#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "promises/promises.hpp"

namespace glyphspline::test {
namespace {

std::vector<Point> dense_samples(const std::vector<Bezier>& segments) {
    constexpr int steps = 48;
    std::vector<Point> samples;
    for (const Bezier& segment : segments) {
        for (int i = 0; i < steps; ++i) samples.push_back(evaluate(segment, double(i) / steps));
    }
    samples.push_back(segments.back().end());
    return samples;
}

bool crosses_itself(const std::vector<Point>& line) {
    const auto separates = [&](std::size_t leg, std::size_t other) {
        const Point along = line[leg + 1] - line[leg];
        constexpr double rounding = 1e-9;
        return cross(along, line[other] - line[leg]) * cross(along, line[other + 1] - line[leg]) < -rounding;
    };
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        for (std::size_t k = i + 2; k + 1 < line.size(); ++k) {
            if (separates(i, k) && separates(k, i)) return true;
        }
    }
    return false;
}

void check_polygon(const Spline& spline, Faults& faults) {
    const bool closed = spline.is_periodic();
    std::vector<Point> polygon = spline.points();
    if (closed) polygon.push_back(polygon.front());
    const std::vector<Bezier> segments = to_beziers(spline);
    const std::vector<Point> curve = dense_samples(segments);
    if (crosses_itself(polygon) && !crosses_itself(curve)) faults.emplace_back("the control polygon crosses itself");
    const double own = turning(curve, closed);
    if (const double extra = turning(polygon, closed) - own; extra > 90 + own / 6 + 1) {
        faults.push_back(fmt::format("the control polygon turns {:.0f} degrees more than its curve", extra));
    }
    const Box box = bounds(spline);
    const OutlineIndex index(segments);
    const auto is_far = [&](Point point) {
        return index.nearest_point(point).distance > distance(box.min, box.max) / 3;
    };
    if (std::ranges::any_of(polygon, is_far)) faults.emplace_back("a control point is far from its curve");
}

bool has_images(const std::vector<Point>& points, const Affine& mirror, double within) {
    return std::ranges::all_of(points, [&](Point point) {
        return std::ranges::any_of(points, [&](Point other) { return distance(mirror(point), other) <= within; });
    });
}

/// In its outline and its joints, since corners and the ends of lines must stay where they are.
bool is_symmetric(const Contour& source, const Affine& mirror, double within) {
    std::vector<Point> joints;
    for (const Bezier& segment : to_beziers(source)) joints.push_back(segment.start());
    return has_images(joints, mirror, within) &&
           hausdorff_distance(source, transform(source, mirror), within / 10).upper <= within;
}

}  // namespace

Faults editing_faults(const Contour& source, const Contour& fitted, double em) {
    const double unit = em / 1000;
    Faults faults;
    std::vector<Point> points;
    for (const Spline& spline : fitted.splines) {
        if (spline.degree() > 1) check_polygon(spline, faults);
        points.insert(points.end(), spline.points().begin(), spline.points().end());
    }
    const Box box = bounds(source);
    const Box fitted_box = bounds(fitted);
    for (const Point moved : {fitted_box.min - box.min, fitted_box.max - box.max}) {
        if (const double most = std::max(std::abs(moved.x), std::abs(moved.y)); most > 0.1001 * unit) {
            faults.push_back(fmt::format("a side of the bounding box has moved by {:.2f}", most));
        }
    }
    const Point sum = box.min + box.max;
    for (const Affine mirror : {Affine{-1, 0, 0, 1, sum.x, 0}, Affine{1, 0, 0, -1, 0, sum.y}}) {
        if (is_symmetric(source, mirror, 0.05 * unit) && !has_images(points, mirror, 0.15 * unit)) {
            faults.emplace_back("the source is symmetric and the control points are not");
        }
    }
    return faults;
}

}  // namespace glyphspline::test
