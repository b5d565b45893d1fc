// Between periodic splines and open ones that end where they start.

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/polygon.hpp"
#include "spline/removal.hpp"

namespace glyphspline {
namespace {

/// The periodic spline of an open one's first `count` points, and its knots from the domain's start on.
Spline close_after(const Spline& spline, std::ptrdiff_t count) {
    ControlPolygon polygon(count, spline.is_rational());
    for (std::ptrdiff_t i = 0; i < count; ++i) polygon.copy(i, spline, i);
    const auto first = spline.knots().begin() + spline.degree();
    return std::move(polygon).to_spline(Form::periodic, spline.degree(), {first, first + count + 1});
}

/// Whether the last `degree` points repeat the first, with knots that are a period later.
bool is_wrapped(const Spline& spline) {
    const std::ptrdiff_t count = span_count(spline);
    if (count <= spline.degree()) return false;
    for (int i = 0; i < spline.degree(); ++i) {
        if (spline.points()[i] != spline.points()[count + i]) return false;
        if (spline.is_rational() && spline.weights()[i] != spline.weights()[count + i]) return false;
    }
    const Interval domain = spline.domain();
    const double rounding = 1e-14 * std::max(std::abs(domain.start), std::abs(domain.end));
    for (int i = 1 - spline.degree(); i < spline.degree(); ++i) {
        if (std::abs(knot_at(spline, count + i) - knot_at(spline, i) - domain.length()) > rounding) return false;
    }
    return true;
}

/// A clamped spline with the same weight at both ends. A Möbius map of the parameters does that and keeps the curve
/// and its control points (Lee and Lucian, 1991).
Spline with_equal_end_weights(const Spline& spline) {
    if (!spline.is_rational()) return spline;
    const double ratio = std::pow(spline.weights().back() / spline.weights().front(), 1.0 / spline.degree());
    if (std::abs(ratio - 1) < 1e-13) return spline;
    const Interval domain = spline.domain();
    const auto share = [&](double knot) { return (knot - domain.start) / domain.length(); };
    const auto denominator = [&](double knot) { return std::lerp(1.0, ratio, share(knot)); };
    ControlPolygon polygon(spline);
    for (std::ptrdiff_t i = 0; i < polygon.size(); ++i) {
        for (int k = 0; k < spline.degree(); ++k) polygon.weights[i] /= denominator(knot_at(spline, i - k));
    }
    std::vector<double> knots = spline.knots();
    for (double& knot : knots) knot = std::lerp(domain.start, domain.end, ratio * share(knot) / denominator(knot));
    return std::move(polygon).to_spline(Form::open, spline.degree(), std::move(knots));
}

}  // namespace

Spline to_wrapped(const Spline& spline) {
    if (!spline.is_periodic()) return spline;
    ControlPolygon polygon(spline.points().size() + spline.degree(), spline.is_rational());
    for (std::ptrdiff_t i = 0; i < polygon.size(); ++i) polygon.copy(i, spline, i);
    std::vector<double> knots;
    for (std::ptrdiff_t i = -spline.degree(); i <= polygon.size(); ++i) knots.push_back(knot_at(spline, i));
    return std::move(polygon).to_spline(Form::open, spline.degree(), std::move(knots));
}

Spline to_periodic(const Spline& spline) {
    if (spline.is_periodic()) return spline;
    if (is_wrapped(spline)) return close_after(spline, span_count(spline));
    if (!meets(spline, spline)) {
        refuse("only a closed curve can be periodic, but its ends are {:.6g} apart",
               distance(start_point(spline), end_point(spline)));
    }
    Spline clamped = with_equal_end_weights(clamp(spline));
    if (span_count(clamped) == 1) clamped = subdivide(clamped);  // One segment has too few points to share one.
    const Spline cornered = close_after(clamped, std::ssize(clamped.points()) - 1);
    Spline loop = cornered;
    for (int copies = spline.degree(); copies > 1; --copies) {
        if (!try_removal(loop, loop.domain().start, cornered, rounding_allowance(spline))) break;
    }
    return loop;
}

}  // namespace glyphspline
