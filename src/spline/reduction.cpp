// Degree reduction interpolates the curve at the Greville abscissae of a basis of lower degree. That is a projection,
// so a curve which the basis holds comes back exactly. Spans that stray too far are halved until none does.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "error/refuse.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/collocation.hpp"
#include "spline/deviation.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {
namespace {

/// More new knots than this mean a tolerance that is out of all proportion to the degree.
constexpr std::size_t most_new_knots = 200'000;

/// Puts the control points beside each end and corner where they give the source's derivative.
void keep_tangents(ControlPolygon& polygon, const Spline& blank, const Spline& source) {
    const int degree = blank.degree();
    for (std::ptrdiff_t i = 0; i < polygon.size(); ++i) {
        const double u = knot_at(blank, i);
        if (knot_at(blank, i - degree + 1) != u) continue;
        const auto set_handle = [&](std::ptrdiff_t index, double toward, Side side) {
            const SpanLocation location = locate(source, u, side);
            const LocalSpan span = local_span(source, location.span);
            polygon.set(index,
                        span.evaluate(location.u) + (toward - u) / degree * span.derivative().evaluate(location.u));
        };
        if (knot_at(blank, i + 1) > u) set_handle(i + 1, knot_at(blank, i + 1), Side::right);
        if (knot_at(blank, i - degree) < u) set_handle(i - 1, knot_at(blank, i - degree), Side::left);
    }
}

/// Nothing if the knots are too few for a periodic spline, or so few that a weight is not positive.
std::optional<Spline> project_onto(const Spline& source, int degree, const std::vector<Knot>& breaks) {
    const std::vector<double> knots = knot_vector(form_of(source), degree, breaks);
    if (std::ssize(knots) <= degree + 1) return std::nullopt;
    const Spline blank = blank_spline(form_of(source), degree, knots);
    std::vector<Site> sites;
    for (const double u : greville_abscissae(blank)) {
        const Side side = knot_at(blank, std::ssize(sites) + 1) == u ? Side::left : Side::right;
        const SpanLocation on_source = locate(source, u, side);
        sites.push_back({locate(blank, u, side), local_span(source, on_source.span).evaluate(on_source.u)});
    }
    ControlPolygon polygon = collocate(blank, sites, source.is_rational());
    if (degree > 1) keep_tangents(polygon, blank, source);
    if (!polygon.is_sound()) return std::nullopt;
    return std::move(polygon).to_spline(form_of(source), degree, knots);
}

[[noreturn]] void refuse_tolerance(int degree, double tolerance) {
    throw Error(
        tolerance == 0 ? ErrorCode::unsupported : ErrorCode::too_large,
        fmt::format("degree {} cannot keep within {} of this curve; allow a larger tolerance", degree, tolerance));
}

}  // namespace

BoundedSpline reduce_degree(const Spline& spline, int by, double tolerance) {
    if (by < 0 || by >= spline.degree()) {
        refuse("degree {} can be reduced by 0 to {}, not by {}", spline.degree(), spline.degree() - 1, by);
    }
    check_tolerance(tolerance);
    if (by == 0) return {spline, 0};
    const int degree = spline.degree() - by;
    const double rounding = rounding_allowance(spline);
    std::vector<Knot> breaks = breakpoints(spline);
    for (Knot& knot : breaks) knot.multiplicity = std::max(knot.multiplicity - by, 1);
    if (!spline.is_periodic()) breaks.front().multiplicity = breaks.back().multiplicity = degree + 1;

    const std::size_t most = breaks.size() + most_new_knots;
    for (int round = 0; breaks.size() <= most; ++round) {
        // Halving a span can push its neighbour over the limit, and so on along the curve. Later rounds forestall that.
        const double doubtful = std::ldexp(tolerance, -(round / 8));
        bool holds = true;
        std::optional<Spline> reduced = project_onto(spline, degree, breaks);
        std::vector<Knot> finer{breaks.front()};
        double bound = 0;
        for (std::size_t i = 1; i < breaks.size(); ++i) {
            const Interval span{breaks[i - 1].value, breaks[i].value};
            const double error = reduced ? deviation(spline, *reduced, span) : INFINITY;
            // One parabola between two corners has one handle, which cannot serve both tangents unless it is exact.
            const bool must_be_exact = degree == 2 && std::min(breaks[i - 1].multiplicity, breaks[i].multiplicity) >= 2;
            const bool fails = !reduced || error > std::max(must_be_exact ? 0 : tolerance, rounding);
            const double middle = std::midpoint(span.start, span.end);
            const bool can_halve = tolerance > 0 && span.start < middle && middle < span.end;
            if (fails && !can_halve) refuse_tolerance(degree, tolerance);
            if (fails || (can_halve && error > std::max(doubtful, rounding / 4))) finer.push_back({middle, 1});
            holds &= !fails;
            finer.push_back(breaks[i]);
            bound = std::max(bound, error);
        }
        if (holds) return {std::move(*reduced), bound};
        breaks = std::move(finer);
    }
    refuse_tolerance(degree, tolerance);
}

}  // namespace glyphspline
