#include "fit/track.hpp"

#include "fit/turning.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::fitting {
namespace {

std::vector<Station> place_stations(const Track& track, const Piece& piece, const Goal& goal) {
    constexpr int fewest = 16;
    double total = 0;
    for (const Bezier& segment : piece.segments) total += polygon_length(segment);
    const double closest = std::min(2 * goal.tolerance, total / (4 * fewest));
    std::vector<Station> stations;
    stations.reserve(5 * piece.segments.size() + fewest);
    stations.push_back({0, piece.first_point()});
    for (std::size_t i = 0; i < piece.segments.size(); ++i) {
        const Bezier& segment = piece.segments[i];
        const int steps = std::max(2 * segment.degree() - 1, int(fewest * polygon_length(segment) / total) + 1);
        for (int step = 1; step <= steps; ++step) {
            const double t = double(step) / steps;
            const Point position = track.segments[i].at(t).position;
            const Point stride = position - stations.back().position;
            if (dot(stride, stride) >= closest * closest) stations.push_back({double(i) + t, position});
        }
    }
    if (stations.size() == 1) stations.emplace_back();
    stations.back() = {track.last_place(), piece.segments.back().end()};
    return stations;
}

/// Fills in the stations' first guesses, and returns the length of the polygon through them.
double survey(std::vector<Station>& stations, const Goal& goal) {
    const std::size_t legs = stations.size() - 1;
    const auto leg = [&](std::size_t i) { return stations[i + 1].position - stations[i].position; };
    double length = 0;
    for (std::size_t i = 0; i < legs; ++i) length += norm(leg(i));
    double curvature_before = 0;
    for (std::size_t i = 0; i < legs; ++i) {
        const double size = norm(leg(i));
        double curvature_after = curvature_before;
        if (i + 1 < legs) {
            const double bend = norm(normalized(leg(i + 1)) - normalized(leg(i)));
            curvature_after = bend > 0 ? 2 * bend / (size + norm(leg(i + 1))) : 0;
        }
        if (i == 0) curvature_before = curvature_after;
        // Even a straight stretch takes some of the parameter.
        const double curvature = (curvature_before + curvature_after) / 2 + 1 / length;
        curvature_before = curvature_after;
        // A parabola's own parameter is its affine arc length.
        stations[i + 1].parameter = stations[i].parameter + size * std::cbrt(curvature);
        // A span that turns through a on a circle of radius r errs by about r a^4 / 384.
        const double turn_per_span = std::sqrt(std::sqrt(384 * goal.tolerance * curvature));
        stations[i + 1].spans = stations[i].spans + size * curvature / turn_per_span;
    }
    const double total = stations.back().parameter;
    for (Station& station : stations) station.parameter /= total;
    return length;
}

std::vector<double> find_kinks(const std::vector<Bezier>& segments, const Goal& goal) {
    std::vector<double> kinks;
    for (std::size_t i = 1; i < segments.size(); ++i) {
        const Point jump =
            start_direction(segments[i], goal.no_length) - end_direction(segments[i - 1], goal.no_length);
        const double shorter = std::min(polygon_length(segments[i - 1]), polygon_length(segments[i]));
        if (norm(jump) > radians(1) && shorter > 4 * goal.tolerance) kinks.push_back(double(i));
    }
    return kinks;
}

/// At a corner, the fit leaves roughly as the source does when seen at the scale of the tolerance.
Wedge corner_wedge(const Track& track, double corner, double next_station, const Goal& goal) {
    const Point origin = track.at(corner).position;
    Point chord = track.at(next_station).position - origin;
    const double nearer = std::clamp(4 * goal.tolerance / norm(chord), 0.05, 1.0);
    chord = track.at(std::lerp(corner, next_station, nearer)).position - origin;
    return {normalized(corner < next_station ? chord : -chord), goal.leeway};
}

}  // namespace

Track::Track(const Piece& piece, const Goal& goal)
    : segments(piece.segments.begin(), piece.segments.end()),
      periodic(piece.periodic),
      leaving(start_direction(piece.segments.front(), goal.no_length)),
      arriving(end_direction(piece.segments.back(), goal.no_length)),
      stations(place_stations(*this, piece, goal)),
      kinks(goal.fast ? std::vector<double>() : find_kinks(piece.segments, goal)),
      length(survey(stations, goal)),
      turning(total_turning(piece.segments, periodic, goal)),
      rounding_allowance(fitting::rounding_allowance(piece.segments)) {
    if (goal.keep_extrema) {
        for (const Bezier& segment : piece.segments) box.include(bounds(segment));
    }
    start = piece.start ? *piece.start : corner_wedge(*this, 0, stations[1].place, goal);
    end = piece.end ? *piece.end : corner_wedge(*this, last_place(), stations[stations.size() - 2].place, goal);
}

double rounding_allowance(std::span<const Bezier> segments) {
    // Changing basis at degree 7 can magnify a rounding error of 1e-16 by 3^7, and a bound takes a few dozen steps.
    constexpr double relative_error = 1e-10;
    double magnitude = 0;
    for (const Bezier& segment : segments) {
        double heaviest = 0;
        double lightest = segment.weight(0);
        double farthest = 0;
        for (int i = 0; i <= segment.degree(); ++i) {
            heaviest = std::max(heaviest, segment.weight(i));
            lightest = std::min(lightest, segment.weight(i));
            farthest = std::max({farthest, std::abs(segment[i].x), std::abs(segment[i].y)});
        }
        magnitude = std::max(magnitude, farthest * heaviest / lightest);
    }
    return relative_error * magnitude;
}

}  // namespace glyphspline::fitting
