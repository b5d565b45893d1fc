#include "glyphspline/knots.hpp"

#include <algorithm>
#include <numeric>

#include "error/refuse.hpp"
#include "spline/checks.hpp"
#include "spline/span.hpp"

namespace glyphspline {
namespace {

/// The mean of the `count` knots from `first` on, which is exact if they are equal.
template <class KnotAt>
double mean_knot(const KnotAt& knot, std::ptrdiff_t first, int count) {
    double excess = 0;
    for (int i = 1; i < count; ++i) excess += knot(first + i) - knot(first);
    return knot(first) + excess / count;
}

/// For each span, the length of the `degree` legs of the polygon that shape it, scaled to a mean of 1.
std::vector<double> relative_span_lengths(int degree, std::span<const Point> points, std::size_t count) {
    // Repeated points must not empty a span, which would raise a knot's multiplicity.
    constexpr double shortest = 1e-3;
    std::vector<double> lengths(count);
    for (std::size_t span = 0; span < count; ++span) {
        for (std::size_t leg = span; leg < span + degree; ++leg) {
            lengths[span] += distance(points[leg % points.size()], points[(leg + 1) % points.size()]);
        }
    }
    const double mean = std::accumulate(lengths.begin(), lengths.end(), 0.0) / double(count);
    for (double& length : lengths) length = mean > 0 ? std::max(length / mean, shortest) : 1;
    return lengths;
}

}  // namespace

std::vector<double> uniform_knots(int degree, std::size_t point_count) {
    check_enough_points(degree, point_count);
    check_result_size(double(point_count));
    std::vector<double> knots(point_count + degree + 1);
    std::iota(knots.begin(), knots.end(), 0.0);
    return knots;
}

std::vector<double> clamped_knots(int degree, std::size_t point_count) {
    std::vector<double> knots = uniform_knots(degree, point_count);
    for (double& knot : knots) knot = std::clamp(knot - degree, 0.0, double(point_count - degree));
    return knots;
}

std::vector<double> chord_length_knots(int degree, std::span<const Point> points, bool periodic) {
    check_enough_points(degree, points.size());
    const int padding = periodic ? 0 : degree;
    const std::size_t spans = points.size() - padding;
    std::vector<double> knots(padding + 1, 0.0);
    for (const double length : relative_span_lengths(degree, points, spans)) knots.push_back(knots.back() + length);
    const double total = knots.back();
    for (double& knot : knots) knot = knot / total * double(spans);
    knots.insert(knots.end(), padding, double(spans));
    return knots;
}

std::vector<double> knots_from_short_form(std::span<const double> short_knots) {
    if (short_knots.size() < 2) refuse("the short form needs at least 2 knots, not {}", short_knots.size());
    check_knot_order(short_knots);
    const std::size_t last = short_knots.size() - 1;
    std::vector<double> knots{short_knots[0] - (short_knots[1] - short_knots[0])};
    knots.insert(knots.end(), short_knots.begin(), short_knots.end());
    knots.push_back(short_knots[last] + (short_knots[last] - short_knots[last - 1]));
    return knots;
}

std::vector<double> knots_from_multiplicities(std::span<const Knot> distinct) {
    std::vector<double> knots;
    for (const auto [value, multiplicity] : distinct) {
        if (multiplicity < 1) refuse("the multiplicity of the knot {} must be 1 or more, not {}", value, multiplicity);
        if (!knots.empty() && !(value > knots.back())) {
            refuse("distinct knots must increase, but {} comes after {}", value, knots.back());
        }
        check_result_size(double(knots.size()) + multiplicity);
        knots.insert(knots.end(), multiplicity, value);
    }
    return knots;
}

std::vector<Knot> distinct_knots(std::span<const double> knots) {
    std::vector<Knot> distinct;
    for (const double knot : knots) {
        if (distinct.empty() || distinct.back().value != knot) distinct.push_back({knot, 0});
        ++distinct.back().multiplicity;
    }
    return distinct;
}

std::vector<Knot> breakpoints(const Spline& spline) {
    std::vector<Knot> knots = distinct_knots(spline.knots());
    std::erase_if(knots, [domain = spline.domain()](Knot knot) { return !domain.contains(knot.value); });
    if (spline.is_periodic()) {
        const int at_seam = knots.front().multiplicity + knots.back().multiplicity - 1;
        knots.front().multiplicity = knots.back().multiplicity = at_seam;
    }
    return knots;
}

std::size_t segment_count(const Spline& spline) {
    return breakpoints(spline).size() - 1;
}

std::vector<double> greville_abscissae(int degree, std::span<const double> knots) {
    if (degree < 0) refuse("the degree must not be negative, but is {}", degree);
    const auto knot = [&](std::ptrdiff_t index) { return knots[index]; };
    std::vector<double> abscissae;
    for (std::ptrdiff_t i = 0; i + degree + 1 < std::ssize(knots); ++i) {
        abscissae.push_back(degree == 0 ? mean_knot(knot, i, 2) : mean_knot(knot, i + 1, degree));
    }
    return abscissae;
}

std::vector<double> greville_abscissae(const Spline& spline) {
    const auto knot = [&](std::ptrdiff_t index) { return knot_at(spline, index); };
    std::vector<double> abscissae;
    for (std::ptrdiff_t i = 0; i < std::ssize(spline.points()); ++i) {
        abscissae.push_back(mean_knot(knot, i - spline.degree() + 1, spline.degree()));
    }
    return abscissae;
}

}  // namespace glyphspline
