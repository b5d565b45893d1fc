#include "promises/promises.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "geometry/angles.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::test {
namespace {

/// In font units: a handle this short gives no direction, and places this near are one.
constexpr double no_length = 1e-3;

/// The sharpest of the joints at this place, if there is any.
std::optional<double> kink_at(const std::vector<Kink>& joints, Point place) {
    std::optional<double> sharpest;
    for (const Kink& joint : joints) {
        if (distance(joint.place, place) < no_length) sharpest = std::max(sharpest.value_or(0), joint.angle);
    }
    return sharpest;
}

/// The control points of each quarter of each segment: a polygon that turns at least as far as the outline.
std::vector<Point> control_polygon_of(const std::vector<Bezier>& segments) {
    std::vector<Point> points;
    for (const Bezier& segment : segments) {
        for (const double from : {0.0, 0.25, 0.5, 0.75}) {
            const Bezier part = trim(segment, from, from + 0.25);
            points.insert(points.end(), part.points().begin(), part.points().end() - 1);
        }
    }
    return points;
}

/// A polygon that turns at most as far as the outline, with corners close enough together to show any loop.
std::vector<Point> samples_of(const std::vector<Bezier>& segments) {
    std::vector<Point> samples;
    for (const Bezier& segment : segments) {
        const int steps = segment.degree() == 1 ? 1 : 4 * segment.degree();
        for (int i = 0; i < steps; ++i) samples.push_back(evaluate(segment, double(i) / steps));
    }
    return samples;
}

/// Whether the outline all but stops inside a segment at this place, which makes a corner that is no joint.
bool doubles_back(const std::vector<Bezier>& segments, Point place) {
    return std::ranges::any_of(segments, [&](const Bezier& segment) {
        constexpr double tightest_bend = 0.05;
        constexpr double step = 1e-4;
        const Nearest tip = nearest_point(segment, place);
        const Point velocity = derivative(segment, tip.parameter);
        const Point acceleration = (derivative(segment, tip.parameter + step) - velocity) / step;
        return tip.distance < no_length && 0 < tip.parameter && tip.parameter < 1 &&
               dot(velocity, velocity) < tightest_bend * norm(acceleration);
    });
}

class ContourJudge {
public:
    ContourJudge(const Contour& source, const Contour& fitted, double em, const FitOptions& options)
        : source_(source), fitted_(fitted), em_(em), options_(options) {}

    Faults run() {
        check_joints();
        check_lines();
        check_course();
        for (const Spline& spline : fitted_.splines) {
            if (options_.degree != automatic_degree && spline.degree() != 1 && spline.degree() != options_.degree) {
                faults_.push_back(fmt::format("a spline of degree {}", spline.degree()));
            }
        }
        const bool is_waived = options_.degree == 1 || options_.fast || options_.fewest || options_.point_budget ||
                               options_.sampled || options_.tolerance == 0;
        if (!is_waived) std::ranges::move(editing_faults(source_, fitted_, em_), std::back_inserter(faults_));
        return faults_;
    }

private:
    void check_joints() {
        constexpr double rounding = 0.01;
        const std::vector<Kink> old_joints = kinks(source_);
        const std::vector<Kink> new_joints = kinks(fitted_);
        for (const auto& [place, angle] : old_joints) {
            if (angle > options_.corner_angle + rounding && !kink_at(new_joints, place)) {
                faults_.push_back(fmt::format("the corner at ({:g}, {:g}) is lost", place.x, place.y));
            }
        }
        for (const auto& [place, angle] : new_joints) {
            if (options_.degree == 1 || angle <= rounding) continue;
            const double had = kink_at(old_joints, place).value_or(0);
            if (had < options_.corner_angle - rounding && angle > had + rounding && !doubles_back(before_, place)) {
                faults_.push_back(fmt::format("a new kink of {:.2f} degrees at ({:g}, {:g})", angle, place.x, place.y));
            }
        }
    }

    void check_lines() {
        const OutlineIndex index(after_);
        for (const Bezier& line : before_) {
            if (line.degree() > 1 || polygon_length(line) < 0.03 * em_) continue;
            const auto has_moved = [&](double t) { return index.nearest_point(evaluate(line, t)).distance > 1e-6; };
            if (std::ranges::any_of(std::array{0.1, 0.5, 0.9}, has_moved)) {
                faults_.push_back(fmt::format("the line from ({:g}, {:g}) has moved", line[0].x, line[0].y));
            }
        }
    }

    void check_course() {
        const double area = signed_area(before_);
        const bool has_inside = std::abs(area) > 2 * no_length * length(source_);
        if (has_inside && area * signed_area(after_) <= 0) faults_.emplace_back("the direction is reversed");
        const double excess = turning(samples_of(after_), true) - 1.02 * turning(control_polygon_of(before_), true);
        if (excess > 180) faults_.push_back(fmt::format("a loop or ripple of {:.0f} degrees", excess));
    }

    const Contour& source_;
    const Contour& fitted_;
    std::vector<Bezier> before_ = to_beziers(source_);
    std::vector<Bezier> after_ = to_beziers(fitted_);
    double em_;
    const FitOptions& options_;
    Faults faults_;
};

}  // namespace

double turning(const std::vector<Point>& polyline, bool closed) {
    std::vector<Point> edges;
    for (std::size_t i = closed ? 0 : 1; i < polyline.size(); ++i) {
        const Point edge = polyline[i] - (i > 0 ? polyline[i - 1] : polyline.back());
        if (norm(edge) > no_length / 1000) edges.push_back(edge);
    }
    double total = 0;
    for (std::size_t i = closed ? 0 : 1; i < edges.size(); ++i) {
        total += std::abs(angle_between(i > 0 ? edges[i - 1] : edges.back(), edges[i]));
    }
    return degrees(total);
}

std::vector<Kink> kinks(const Contour& contour) {
    const std::vector<Bezier> segments = to_beziers(contour);
    std::vector<Kink> joints;
    const Bezier* before = &segments.back();
    for (const Bezier& after : segments) {
        const double turn = angle_between(end_direction(*before, no_length), start_direction(after, no_length));
        joints.push_back({after.start(), degrees(std::abs(turn))});
        before = &after;
    }
    return joints;
}

Faults bound_faults(const Glyph& source, const Glyph& fitted, double em, const FitOptions& options, double finest) {
    if (fitted.contours.size() != source.contours.size()) {
        return {fmt::format("{} contours for the source's {}", fitted.contours.size(), source.contours.size())};
    }
    Faults faults;
    const double bound = fitted.error_bound.value();
    if (const double tolerance = options.tolerance.value_or(em / 1000);
        !options.point_budget && !(bound <= tolerance)) {
        faults.push_back(fmt::format("the bound {:g} is above the tolerance {:g}", bound, tolerance));
    }
    const double accuracy = std::max(bound / 20, finest * em);
    for (std::size_t i = 0; i < source.contours.size(); ++i) {
        const double reached = hausdorff_distance(source.contours[i], fitted.contours[i], accuracy).lower;
        if (reached > bound) {
            faults.push_back(fmt::format("contour {} strays by {:g}, beyond the bound {:g}", i, reached, bound));
        }
    }
    return faults;
}

Faults shape_faults(const Glyph& source, const Glyph& fitted, double em, const FitOptions& options) {
    Faults faults;
    for (std::size_t i = 0; i < source.contours.size(); ++i) {
        for (const std::string& fault : ContourJudge(source.contours[i], fitted.contours.at(i), em, options).run()) {
            faults.push_back(fmt::format("contour {}: {}", i, fault));
        }
    }
    return faults;
}

}  // namespace glyphspline::test
