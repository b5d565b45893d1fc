// Knot insertion: one at a time by Boehm's algorithm (1980), or many at once by the Oslo algorithm (Cohen, Lyche and
// Riesenfeld, 1980) of rebase.cpp.

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {
namespace {

void check_multiplicity(const Spline& spline, double u, std::ptrdiff_t added) {
    const auto copies = [&](double knot) { return std::ssize(std::ranges::equal_range(spline.knots(), knot)); };
    const bool at_seam = spline.is_periodic() && u == spline.domain().start;
    const std::ptrdiff_t total = added + copies(u) + (at_seam ? copies(spline.domain().end) - 1 : 0);
    if (total > spline.degree()) {
        refuse("the knot {} would repeat {} times, and insertion stops at the degree, {}", u, total, spline.degree());
    }
}

/// `u`, which a periodic spline wraps into its domain. Throws Error if it lies outside an open one's.
double within_domain(const Spline& spline, double u) {
    const Interval domain = spline.domain();
    return domain.start <= u && u < domain.end ? u : locate(spline, u).u;
}

Spline insert_once(const Spline& spline, double parameter) {
    const auto [span, u] = locate(spline, parameter);
    const int degree = spline.degree();
    ControlPolygon polygon(spline);
    polygon.repeat(span);
    for (std::ptrdiff_t i = span + 1; i <= span + degree && knot_at(spline, i - degree) < u; ++i) {
        const double low = knot_at(spline, i - degree);
        polygon.set(i, lerp(point_at(spline, i - 1), point_at(spline, i), (u - low) / (knot_at(spline, i) - low)));
    }
    std::vector<double> knots = spline.knots();
    knots.insert(std::ranges::upper_bound(knots, u), u);
    return std::move(polygon).to_spline(form_of(spline), degree, std::move(knots));
}

Spline insert_sorted(const Spline& spline, std::span<const double> added) {
    std::vector<double> knots(spline.knots().size() + added.size());
    std::ranges::merge(spline.knots(), added, knots.begin());
    return rebase(spline, form_of(spline), spline.degree(), std::move(knots));
}

}  // namespace

Spline insert_knot(const Spline& spline, double u, int times) {
    if (times < 0) refuse("a knot cannot be inserted {} times", times);
    u = within_domain(spline, u);
    if (times == 0) return spline;
    check_multiplicity(spline, u, times);
    Spline result = insert_once(spline, u);
    for (int i = 1; i < times; ++i) result = insert_once(result, u);
    return result;
}

Spline insert_knots(const Spline& spline, std::span<const double> knots) {
    std::vector<double> added(knots.begin(), knots.end());
    for (double& u : added) u = within_domain(spline, u);
    if (!std::ranges::is_sorted(added)) std::ranges::sort(added);
    const std::vector<Knot> present = breakpoints(spline);
    auto next = present.begin();
    for (const auto [u, copies] : distinct_knots(added)) {
        while (next->value < u) ++next;
        if (next->value == u || copies > spline.degree()) check_multiplicity(spline, u, copies);
    }
    return insert_sorted(spline, added);
}

Spline subdivide(const Spline& spline, int times) {
    if (times < 0) refuse("spans cannot be halved {} times", times);
    const std::vector<Knot> breaks = breakpoints(spline);
    check_result_size(std::ldexp(double(breaks.size() - 1), times));
    const int parts = 1 << times;
    std::vector<double> added;
    added.reserve((breaks.size() - 1) * (parts - 1));
    for (std::size_t i = 0; i + 1 < breaks.size(); ++i) {
        double previous = breaks[i].value;
        for (int part = 1; part < parts; ++part) {
            // A span may be too short for doubles to divide.
            const double u = std::lerp(breaks[i].value, breaks[i + 1].value, double(part) / parts);
            if (previous < u && u < breaks[i + 1].value) added.push_back(previous = u);
        }
    }
    return insert_sorted(spline, added);
}

}  // namespace glyphspline
