// Arc length by adaptive quadrature of the speed, and its inverse by Newton's method.

#include "error/refuse.hpp"
#include "geometry/segments.hpp"
#include "glyphspline/measure.hpp"
#include "measure/bernstein.hpp"
#include "measure/quadrature.hpp"
#include "measure/spans.hpp"

namespace glyphspline {
namespace {

/// Just above what rounding leaves of a length.
double length_tolerance(const Bezier& bezier) {
    return 1e-13 * (polygon_length(bezier) + norm(bezier.start()));
}

double length_over(const Bezier& bezier, Interval over) {
    const auto speed = [&](double t) { return norm(derivative(bezier, t)); };
    const double tolerance = length_tolerance(bezier);
    // The speed has a kink at a cusp, which quadrature can overlook. There the longer coordinate turns back.
    const Box box = control_box(bezier);
    double sum = 0;
    for (const double turn : sign_changes(slope(bezier, box.width() > box.height() ? &Point::x : &Point::y))) {
        if (!over.contains(turn)) continue;
        sum += integrate(speed, {over.start, turn}, tolerance);
        over.start = turn;
    }
    return sum + integrate(speed, over, tolerance);
}

/// The parameter that lies `wanted` along a segment whose length is `total`.
double parameter_at(const Bezier& bezier, double wanted, double total) {
    constexpr int max_steps = 60;
    Interval bracket{0, 1};
    double t = total > 0 ? std::clamp(wanted / total, 0.0, 1.0) : 0;
    for (int step = 0; step < max_steps; ++step) {
        const double excess = length_over(bezier, {0, t}) - wanted;
        if (std::abs(excess) <= 10 * length_tolerance(bezier)) break;
        (excess < 0 ? bracket.start : bracket.end) = t;
        const double next = t - excess / norm(derivative(bezier, t));
        t = bracket.start < next && next < bracket.end ? next : (bracket.start + bracket.end) / 2;
    }
    return t;
}

template <class Parts>
double length_of_all(const Parts& parts) {
    double sum = 0;
    for (const auto& part : parts) sum += length(part);
    return sum;
}

}  // namespace

double length(const Bezier& bezier) {
    if (bezier.degree() == 1) return distance(bezier.start(), bezier.end());
    double sum = 0;
    for_each_even_part(bezier, integrable_weight_ratio,
                       [&](const Bezier& part, double, double) { sum += length_over(part, {0, 1}); });
    return sum;
}

double length(const Spline& spline) {
    return length_of_all(to_beziers(spline));
}

double length(const Contour& contour) {
    return length_of_all(contour.splines);
}

double length(const Glyph& glyph) {
    return length_of_all(glyph.contours);
}

std::vector<double> equal_steps(const Spline& spline, std::size_t steps) {
    if (steps == 0 || steps > max_samples)
        refuse("the number of steps must be from 1 to {}, not {}", max_samples, steps);
    std::vector<Bezier> segments;
    std::vector<Interval> spans;
    const std::vector<Bezier> whole = to_beziers(spline);
    auto segment_in_hand = whole.begin();
    for (const Interval span : segment_intervals(spline)) {
        for_each_even_part(
            *segment_in_hand++, integrable_weight_ratio, [&](const Bezier& part, double from, double to) {
                segments.push_back(part);
                spans.push_back({std::lerp(span.start, span.end, from), std::lerp(span.start, span.end, to)});
            });
    }
    std::vector<double> reached{0};
    for (const Bezier& segment : segments) reached.push_back(reached.back() + length(segment));

    std::vector<double> parameters{spline.domain().start};
    std::size_t index = 0;
    for (std::size_t step = 1; step < steps; ++step) {
        const double wanted = reached.back() * double(step) / double(steps);
        while (index + 1 < segments.size() && reached[index + 1] < wanted) ++index;
        const double t = parameter_at(segments[index], wanted - reached[index], reached[index + 1] - reached[index]);
        parameters.push_back(std::lerp(spans[index].start, spans[index].end, t));
    }
    parameters.push_back(spline.domain().end);
    return parameters;
}

}  // namespace glyphspline
