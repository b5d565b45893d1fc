// The curve is stood in for by an inscribed polygon, which turns less than it does and has a smaller box, so that every
// test errs on the strict side.

#include "fit/editable.hpp"

#include <algorithm>
#include <numeric>

#include "fit/source/power_curve.hpp"
#include "fit/source/turning.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"
#include "spline/span.hpp"

namespace glyphspline::fitting {
namespace {

using Indices = std::vector<std::size_t>;

bool legs_meet(Point a, Point b, Point c, Point d) {
    return !are_apart(box_of(std::array{a, b}), box_of(std::array{c, d})) &&
           cross(b - a, c - a) * cross(b - a, d - a) <= 0 && cross(d - c, a - c) * cross(d - c, b - c) <= 0;
}

/// The ends of the legs that cross or touch others than their neighbours, by a sweep along the polyline's longer side.
Indices crossed_points(const Polyline& line) {
    Indices legs;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        if (line[i] != line[i + 1]) legs.push_back(i);
    }
    const Box box = box_of(line);
    const auto axis = box.width() > box.height() ? &Point::x : &Point::y;
    const auto range_of = [&](std::size_t k) { return std::minmax(line[legs[k]].*axis, line[legs[k] + 1].*axis); };
    Indices order(legs.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t k) { return range_of(k).first; });

    const bool is_ring = line.front() == line.back();
    Indices crossed;
    for (auto one = order.begin(); one != order.end(); ++one) {
        for (auto other = one + 1; other != order.end() && range_of(*other).first <= range_of(*one).second; ++other) {
            const std::size_t apart = std::max(*one, *other) - std::min(*one, *other);
            if (apart == 1 || (is_ring && apart + 1 == legs.size())) continue;
            const std::size_t i = legs[*one];
            const std::size_t k = legs[*other];
            if (legs_meet(line[i], line[i + 1], line[k], line[k + 1]))
                crossed.insert(crossed.end(), {i, i + 1, k, k + 1});
        }
    }
    return crossed;
}

bool crosses_itself(std::span<const Bezier> segments, const Polyline& inscribed, double size) {
    if (crossed_points(inscribed).empty()) return false;
    constexpr double fine = 1e-4;
    const std::vector<Polyline> runs = flatten(segments, fine * size);
    return std::ranges::any_of(runs, [](const Polyline& run) { return !crossed_points(run).empty(); });
}

Polyline inscribed_polygon(std::span<const Bezier> segments) {
    // So few that a hook too small to see cannot excuse a polygon's turning.
    const int steps = segments.size() < 3 ? 8 : std::min(2 * segments.front().degree(), 8);
    Polyline points;
    points.reserve(segments.size() * steps + 1);
    for (const Bezier& segment : segments) {
        const PowerCurve curve(segment);
        for (int i = 0; i < steps; ++i) points.push_back(curve.at(double(i) / steps).position);
    }
    points.push_back(segments.back().end());
    return points;
}

/// The control points that break a rule. Index 0 of a periodic spline may come as the number of its points.
Indices points_at_fault(const Spline& spline, std::span<const Bezier> segments) {
    const bool closed = spline.is_periodic();
    Polyline polygon = spline.points();
    if (closed) polygon.push_back(polygon.front());
    const double turning = total_turning(polygon, closed);
    // Such a polygon lies in a triangle over its chord that is less than a third as high.
    if (turning < radians(60)) return {};

    const Polyline curve = inscribed_polygon(segments);
    const Box box = box_of(curve);
    const double diagonal = distance(box.min, box.max);
    if (diagonal == 0) return {};
    Indices faults;
    if (turning > radians(90) + total_turning(curve, closed) * 7 / 6) {
        faults.resize(spline.points().size());
        std::iota(faults.begin(), faults.end(), 0);
        return faults;
    }
    for (std::size_t i = 0; i < spline.points().size(); ++i) {
        // Most points are near enough to the stretch that they shape.
        const auto is_near = [&](Point point) { return distance(point, polygon[i]) <= diagonal / 3; };
        const auto own = curve.begin() + std::ptrdiff_t(i * (curve.size() - 1) / polygon.size());
        if (!is_near(*own) && std::ranges::none_of(curve, is_near)) faults.push_back(i);
    }
    if (!faults.empty() || turning < radians(180)) return faults;
    faults = crossed_points(polygon);
    return faults.empty() || crosses_itself(segments, curve, diagonal) ? Indices() : faults;
}

/// Adds the middles of the spans that the worst of the points at fault pull hardest.
void add_knots_for(const Spline& spline, std::vector<double>& knots) {
    const Indices faults = points_at_fault(spline, to_beziers(spline));
    const std::vector<double> grevilles = greville_abscissae(spline);
    const Interval domain = spline.domain();
    std::vector<std::pair<double, double>> strays;  // How far each is from the curve, and its parameter.
    for (std::size_t i : faults) {
        i %= grevilles.size();
        const double u = spline.is_periodic() ? grevilles[i] : std::clamp(grevilles[i], domain.start, domain.end);
        strays.emplace_back(distance(spline.points()[i], evaluate(spline, u)), u);
    }
    const double farthest = strays.empty() ? 0 : std::ranges::max(strays).first;
    for (const auto& [stray, u] : strays) {
        if (stray < 0.6 * farthest) continue;
        // A point that belongs to a knot has a span on either side.
        for (const double nudge : {-1e-9, 1e-9}) {
            double near = u + nudge * domain.length();
            if (!spline.is_periodic()) near = std::clamp(near, domain.start, domain.end);
            const std::ptrdiff_t span = locate(spline, near).span;
            knots.push_back(std::midpoint(knot_at(spline, span), knot_at(spline, span + 1)));
        }
    }
}

}  // namespace

bool is_editable(const Spline& spline, std::span<const Bezier> segments) {
    return spline.degree() < 2 || points_at_fault(spline, segments).empty();
}

void make_editable(std::span<PieceFit> fits) {
    constexpr int most_rounds = 24;  // Only a curve that touches itself, or has a cusp, could need more.
    for (int round = 0; round < most_rounds; ++round) {
        std::vector<double> knots;
        for (const PieceFit& fit : fits) {
            if (fit.spline.degree() > 1 && (round > 0 || !fit.is_editable)) add_knots_for(fit.spline, knots);
        }
        if (knots.empty()) break;
        std::ranges::sort(knots);
        knots.erase(std::ranges::unique(knots).begin(), knots.end());
        for (PieceFit& fit : fits) fit.spline = insert_knots(fit.spline, knots);
    }
    for (PieceFit& fit : fits) fit.is_editable = true;
}

}  // namespace glyphspline::fitting
