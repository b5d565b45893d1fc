// Open curves take de Boor's averaged knots. Periodic ones have their knots at the points if the degree is odd, and
// half way between them if it is even. Either way every basis function has a point near its peak.

#include "glyphspline/interpolate.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/collocation.hpp"

namespace glyphspline {
namespace {

/// The distinct points with their parameters. For a periodic curve the first comes again at the end.
struct Stations {
    std::vector<Point> points;
    std::vector<double> parameters;
};

double step_between(Point a, Point b, Spacing spacing) {
    if (spacing == Spacing::uniform) return 1;
    return spacing == Spacing::centripetal ? std::sqrt(distance(a, b)) : distance(a, b);
}

/// Also sets `station_of` to the station of each point.
Stations stations_of(std::span<const Point> points, const InterpolationOptions& options,
                     std::vector<std::size_t>& station_of) {
    double length = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) refuse("point {} is not finite", i);
        if (i > 0) length += distance(points[i - 1], points[i]);
    }
    if (length == 0) refuse("a curve needs at least 2 distinct points to pass through");
    if (!std::isfinite(length)) refuse_too_large("the points are too far apart to compute with");
    const double same_place = 1e-13 * length;  // Any nearer, and their parameters could not be told apart.

    Stations stations{{points[0]}, {0.0}};
    const auto visit = [&](Point point) {
        if (distance(stations.points.back(), point) <= same_place) return;
        const double step = step_between(stations.points.back(), point, options.spacing);
        stations.parameters.push_back(stations.parameters.back() + step);
        stations.points.push_back(point);
    };
    for (const Point point : points) {
        visit(point);
        station_of.push_back(stations.points.size() - 1);
    }
    if (options.periodic) visit(points[0]);
    const double total = stations.parameters.back();
    const auto steps = double(stations.points.size() - 1);
    for (double& u : stations.parameters) u = u == total ? steps : u * (steps / total);
    return stations;
}

Spline solve(const Stations& stations, Form form, int degree, const std::vector<double>& knots) {
    const Spline blank = blank_spline(form, degree, knots);
    std::vector<Site> sites;
    for (std::size_t i = 0; i < blank.points().size(); ++i) {
        sites.push_back({locate(blank, stations.parameters[i]), lift(stations.points[i], 1)});
    }
    ControlPolygon polygon = collocate(blank, sites, false);
    if (!polygon.is_sound()) refuse("the points are spaced too unevenly for degree {}; try a lower one", degree);
    return std::move(polygon).to_spline(form, degree, knots);
}

/// Too few points get the polynomial through them, raised to the degree.
Spline open_curve(const Stations& stations, int wanted_degree) {
    const std::vector<double>& parameters = stations.parameters;
    const int degree = int(std::min<std::size_t>(wanted_degree, parameters.size() - 1));
    std::vector<double> knots = greville_abscissae(degree, parameters);
    knots.insert(knots.begin(), degree + 1, parameters.front());
    knots.insert(knots.end(), degree + 1, parameters.back());
    const Spline curve = solve(stations, Form::open, degree, knots);
    return degree == wanted_degree ? curve : raise_degree(curve, wanted_degree - degree);
}

Stations twice_round(const Stations& once) {
    Stations twice = once;
    for (std::size_t i = 1; i < once.points.size(); ++i) {
        twice.points.push_back(once.points[i]);
        twice.parameters.push_back(once.parameters.back() + once.parameters[i]);
    }
    return twice;
}

Spline first_half(const Spline& twice) {
    const std::ptrdiff_t count = span_count(twice) / 2;
    return Spline::periodic(twice.degree(), {twice.points().begin(), twice.points().begin() + count},
                            {twice.knots().begin(), twice.knots().begin() + count + 1});
}

/// Too few points are passed through twice, by a curve that then gets enough knots for one lap to stand alone.
Spline periodic_curve(const Stations& stations, int degree) {
    const std::vector<double>& parameters = stations.parameters;
    const std::ptrdiff_t count = std::ssize(parameters) - 1;
    if (count <= degree) return first_half(subdivide(periodic_curve(twice_round(stations), degree)));
    if (degree % 2 == 1) return solve(stations, Form::periodic, degree, parameters);
    std::vector<double> knots = greville_abscissae(0, parameters);
    knots.insert(knots.begin(), knots.back() - parameters.back());
    return solve(stations, Form::periodic, degree, knots);
}

}  // namespace

Interpolation interpolate(std::span<const Point> points, const InterpolationOptions& options) {
    check_degree(options.degree);
    std::vector<std::size_t> station_of;
    const Stations stations = stations_of(points, options, station_of);
    Interpolation result{options.periodic ? periodic_curve(stations, options.degree)
                                          : open_curve(stations, options.degree)};
    for (const std::size_t station : station_of) result.parameters.push_back(stations.parameters[station]);
    return result;
}

}  // namespace glyphspline
