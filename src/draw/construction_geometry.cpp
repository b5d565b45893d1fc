#include "draw/construction_geometry.hpp"

#include "glyphspline/derivatives.hpp"
#include "glyphspline/edit.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

// As shares of the glyph's longer side.
constexpr double tooth_spacing = 1.0 / 130;
constexpr double usual_tooth = 0.06;
constexpr double longest_tooth = 0.14;

/// The share of the teeth that are no longer than the usual one.
constexpr double usual_share = 0.85;

/// Andrew's monotone chain.
Polyline convex_hull(Polyline points) {
    std::ranges::sort(points, {}, [](Point point) { return std::pair(point.x, point.y); });
    Polyline hull;
    for (int side = 0; side < 2; ++side) {
        const std::size_t base = hull.size();
        for (const Point point : points) {
            while (hull.size() >= base + 2 && cross(hull.back() - hull.end()[-2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        std::ranges::reverse(points);
    }
    return hull;
}

/// Parameters about `spacing` apart along the curve. Chords measure it well enough for the eye, and fast enough for a
/// comb to follow a drag.
std::vector<double> tooth_parameters(const Spline& spline, double spacing) {
    constexpr int chords_in_a_span = 24;
    constexpr double max_teeth = 2000;
    const std::vector<Knot> knots = breakpoints(spline);
    Polyline marks{{0, knots[0].value}};  // (length so far, parameter)
    for (std::size_t i = 1; i < knots.size(); ++i) {
        Point before = evaluate(spline, knots[i - 1].value);
        for (int chord = 1; chord <= chords_in_a_span; ++chord) {
            const double u = std::lerp(knots[i - 1].value, knots[i].value, double(chord) / chords_in_a_span);
            const Point point = evaluate(spline, u, Side::left);
            marks.push_back({marks.back().x + distance(before, point), u});
            before = point;
        }
    }
    const auto steps = int(std::clamp(marks.back().x / spacing, 2.0, max_teeth));
    std::vector<double> parameters{marks[0].y};
    for (int step = 1; step <= steps && marks.back().x > 0; ++step) {
        const double along = marks.back().x * (double(step) / steps);
        const auto next = std::ranges::lower_bound(marks, along, {}, &Point::x);
        parameters.push_back(std::lerp(next[-1].y, next->y, (along - next[-1].x) / (next->x - next[-1].x)));
    }
    return parameters;
}

/// A comb whose tips are, for now, the curvature vectors turned outwards.
Comb unscaled_comb(const Spline& spline, double spacing) {
    Comb comb;
    for (const double u : tooth_parameters(spline, spacing)) {
        comb.roots.push_back(evaluate(spline, u));
        comb.tips.push_back(-curvature(spline, u) * perpendicular(tangent(spline, u)));
    }
    return comb;
}

}  // namespace

Polyline control_polygon(const Spline& spline) {
    Polyline corners = spline.points();
    if (spline.is_periodic()) corners.push_back(corners.front());
    return corners;
}

std::vector<KnotPoint> knot_points(const Spline& spline) {
    std::vector<Knot> knots = breakpoints(spline);
    if (spline.is_periodic()) knots.pop_back();
    std::vector<KnotPoint> points;
    for (const Knot knot : knots) {
        const Point before = evaluate(spline, knot.value, Side::left);
        const Point after = evaluate(spline, knot.value, Side::right);
        if (knot.multiplicity > spline.degree() && before != after) points.push_back({knot, before});
        points.push_back({knot, after});
    }
    return points;
}

std::vector<Polyline> span_hulls(const Spline& spline) {
    std::vector<Polyline> hulls;
    for (std::ptrdiff_t index = 0; index < span_count(spline); ++index) {
        const LocalSpan span = local_span(spline, index);
        if (span.empty()) continue;
        Polyline points;
        for (int i = 0; i <= span.degree; ++i) points.push_back(project(span.points[i]));
        hulls.push_back(convex_hull(points));
    }
    return hulls;
}

std::vector<Comb> curvature_combs(const Glyph& glyph) {
    const double size = bounds(glyph).longer_side();
    std::vector<Comb> combs;
    std::vector<double> curvatures;
    for_each_spline(glyph, [&](const Spline& spline) {
        if (spline.degree() == 1 || size == 0) return;
        combs.push_back(unscaled_comb(spline, tooth_spacing * size));
        for (const Point tip : combs.back().tips) curvatures.push_back(norm(tip));
    });
    if (combs.empty()) return combs;

    std::ranges::sort(curvatures);
    // The floor keeps the rounding errors of a straight curve from being magnified into teeth.
    const double usual = std::max(curvatures[std::size_t(usual_share * double(curvatures.size()))], 0.1 / size);
    for (Comb& comb : combs) {
        for (std::size_t i = 0; i < comb.tips.size(); ++i) {
            const double tooth = std::min(usual_tooth * norm(comb.tips[i]) / usual, longest_tooth);
            comb.tips[i] = comb.roots[i] + tooth * size * normalized(comb.tips[i]);
        }
    }
    return combs;
}

std::vector<Polyline> de_boor_stages(const Glyph& glyph, const DeBoorPlace& at) {
    return de_boor_triangle(spline_at(glyph, {at.contour, at.spline}), at.u);
}

}  // namespace glyphspline
