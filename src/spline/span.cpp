#include "spline/span.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"

namespace glyphspline {
namespace {

/// `u` moved by whole periods into the domain. The seam is the domain's end from the left, its start from the right.
double wrap(double u, Interval domain, Side side) {
    if (!domain.contains(u)) {
        const double offset = std::fmod(u - domain.start, domain.length());
        u = std::clamp(offset + (offset < 0 ? domain.end : domain.start), domain.start, domain.end);
    }
    if (u == domain.start || u == domain.end) return side == Side::left ? domain.end : domain.start;
    return u;
}

}  // namespace

std::ptrdiff_t span_count(const Spline& spline) {
    return std::ssize(spline.points()) - (spline.is_periodic() ? 0 : spline.degree());
}

double knot_at(const Spline& spline, std::ptrdiff_t index) {
    if (!spline.is_periodic()) return spline.knots()[std::max<std::ptrdiff_t>(index + spline.degree(), 0)];
    const std::ptrdiff_t count = span_count(spline);
    if (0 <= index && index <= count) return spline.knots()[index];
    // Measured from the seam, so that a knot that repeats across it stays exactly repeated.
    const Interval domain = spline.domain();
    const std::ptrdiff_t within = wrap(index, count);
    const std::ptrdiff_t periods = (index - within) / count;
    const double knot = spline.knots()[within];
    return index < 0 ? domain.start - (domain.end - knot) + double(periods + 1) * domain.length()
                     : domain.end + (knot - domain.start) + double(periods - 1) * domain.length();
}

std::ptrdiff_t point_index(const Spline& spline, std::ptrdiff_t index) {
    return spline.is_periodic() ? wrap(index, span_count(spline)) : std::max<std::ptrdiff_t>(index, 0);
}

Homogeneous point_at(const Spline& spline, std::ptrdiff_t index) {
    index = point_index(spline, index);
    return lift(spline.points()[index], spline.is_rational() ? spline.weights()[index] : 1);
}

SpanLocation locate(const Spline& spline, double u, Side side) {
    const Interval domain = spline.domain();
    if (spline.is_periodic() && std::isfinite(u)) u = wrap(u, domain, side);
    if (!domain.contains(u)) {
        refuse("the parameter {} lies outside the domain, {} to {}", u, domain.start, domain.end);
    }
    const auto first = spline.knots().begin() + (spline.is_periodic() ? 0 : spline.degree());
    const auto last = first + span_count(spline);
    const bool from_left = u == domain.end || (side == Side::left && u > domain.start);
    const auto span_end = from_left ? std::lower_bound(first, last, u) : std::upper_bound(first, last, u);
    return {span_end - first - 1, u};
}

std::ptrdiff_t span_before(const Spline& spline, double u) {
    const Interval domain = spline.domain();
    if (!spline.is_periodic()) return u < domain.start ? -spline.degree() : locate(spline, u).span;
    const SpanLocation location = locate(spline, u);
    const std::ptrdiff_t periods = std::llround((u - location.u) / domain.length());
    // Wrapping rounds, and may have carried `u` past a knot and all its copies.
    return location.span + periods * span_count(spline) - spline.order();
}

std::vector<double> knots_within(const Spline& spline, Interval range) {
    std::vector<double> knots;
    for (std::ptrdiff_t i = span_before(spline, range.start); knot_at(spline, i) < range.end; ++i) {
        if (knot_at(spline, i) > range.start) knots.push_back(knot_at(spline, i));
    }
    return knots;
}

LocalSpan local_span(const Spline& spline, std::ptrdiff_t index) {
    LocalSpan span;
    span.degree = spline.degree();
    for (int i = 0; i < 2 * span.degree; ++i) span.knots[i] = knot_at(spline, index - span.degree + 1 + i);
    for (int i = 0; i <= span.degree; ++i) span.points[i] = point_at(spline, index + i);
    return span;
}

void LocalSpan::advance(HomogeneousPolygon& stage, int level, double u) const {
    for (int i = 0; i < degree - level; ++i) {
        const double low = knots[i + level];
        stage[i] = lerp(stage[i], stage[i + 1], (u - low) / (knots[i + degree] - low));
    }
}

Homogeneous LocalSpan::blossom(std::span<const double> arguments) const {
    HomogeneousPolygon stage = points;
    for (int level = 0; level < degree; ++level) advance(stage, level, arguments[level]);
    return stage[0];
}

Homogeneous LocalSpan::evaluate(double u) const {
    std::array<double, max_degree> arguments{};
    arguments.fill(u);
    return blossom(arguments);
}

HomogeneousPolygon LocalSpan::bezier_points() const {
    // Inserts the span's start until it has full multiplicity, then its end.
    const auto [start, end] = interval();
    HomogeneousPolygon polygon = points;
    for (int level = 0; level < degree - 1; ++level) {
        for (int i = 0; i < degree - 1 - level; ++i) {
            const double low = knots[i + level];
            polygon[i] = lerp(polygon[i], polygon[i + 1], (start - low) / (knots[i + degree] - low));
        }
    }
    for (int level = 0; level < degree - 1; ++level) {
        for (int i = degree; i > level + 1; --i) {
            polygon[i] = lerp(polygon[i - 1], polygon[i], (end - start) / (knots[degree + i - 1 - level] - start));
        }
    }
    return polygon;
}

LocalSpan LocalSpan::derivative() const {
    LocalSpan result{.degree = std::max(degree - 1, 0)};
    std::copy_n(knots.begin() + 1, 2 * result.degree, result.knots.begin());
    for (int i = 0; i < degree; ++i) {
        result.points[i] = degree / (knots[i + degree] - knots[i]) * (points[i + 1] - points[i]);
    }
    return result;
}

}  // namespace glyphspline
