// Knot removal runs Boehm's algorithm backwards (Tiller, 1992). There is one equation more than there are new points.
// Each end is solved inwards for as long as that damps errors, and the equation where the two meet is left unmet.

#include "spline/removal.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/deviation.hpp"
#include "spline/polygon.hpp"

namespace glyphspline {
namespace {

/// The copies of one knot, as indices for `knot_at`.
struct Run {
    std::ptrdiff_t first;
    std::ptrdiff_t last;
};

Run run_of(const Spline& spline, double u) {
    const auto copies = std::ranges::equal_range(spline.knots(), u);
    const std::ptrdiff_t first = copies.begin() - spline.knots().begin() - (spline.is_periodic() ? 0 : spline.degree());
    Run run{first, first + std::ssize(copies) - 1};
    while (spline.is_periodic() && knot_at(spline, run.first - 1) == u) --run.first;
    while (spline.is_periodic() && knot_at(spline, run.last + 1) == u) ++run.last;
    return run;
}

/// A seam's copy is taken from the end of the knot vector if there is one to spare, so that the domain stays.
Run run_to_shorten(const Spline& spline, double u) {
    const Run run = run_of(spline, u);
    return spline.is_periodic() && run.last == 0 && run.first < 0 ? run_of(spline, spline.domain().end) : run;
}

std::vector<double> knots_without(const Spline& spline, Run run) {
    std::vector<double> knots = spline.knots();
    if (spline.is_periodic() && run.last == 0) knots.back() = knot_at(spline, span_count(spline) + 1);
    knots.erase(knots.begin() + run.last + (spline.is_periodic() ? 0 : spline.degree()));
    return knots;
}

ControlPolygon polygon_without(const Spline& spline, Run run) {
    const int degree = spline.degree();
    ControlPolygon polygon(spline.points().size() - 1, spline.is_rational());
    std::ptrdiff_t low = run.last;                 // The first point that is new,
    std::ptrdiff_t high = run.first + degree - 2;  // and the last.
    const std::ptrdiff_t first = spline.is_periodic() ? low - 1 : 0;
    for (std::ptrdiff_t i = first; i < first + polygon.size(); ++i) polygon.copy(i, spline, i < low ? i : i + 1);
    if (run.last - run.first == degree) {
        polygon.set(low - 1, lerp(point_at(spline, low - 1), point_at(spline, low), 0.5));  // A break is closed.
    }

    // Insertion made the old point i by going this share of the way from the new point i - 1 to the new point i.
    const auto share = [&, u = knot_at(spline, run.last)](std::ptrdiff_t i) {
        return (u - knot_at(spline, i - degree)) / (knot_at(spline, i + 1) - knot_at(spline, i - degree));
    };
    Homogeneous before = point_at(spline, low - 1);
    Homogeneous after = point_at(spline, high + 2);
    while (low <= high) {
        if (share(low) >= 1 - share(high + 1)) {
            before = lerp(before, point_at(spline, low), 1 / share(low));
            polygon.set(low++, before);
        } else {
            after = lerp(after, point_at(spline, high + 1), 1 / (1 - share(high + 1)));
            polygon.set(high--, after);
        }
    }
    return polygon;
}

void check_is_knot(const Spline& spline, double u) {
    const double nearest = std::ranges::min(spline.knots(), {}, [&](double knot) { return std::abs(knot - u); });
    if (nearest != u) refuse("{} is not a knot; the nearest is {}", u, nearest);
}

/// Whether the knot `u` can lose a copy and leave a spline with the same domain, or period.
bool is_removable(const Spline& spline, double u) {
    if (std::ssize(spline.points()) == spline.order()) return false;
    const Run run = run_of(spline, u);
    return spline.is_periodic() || (run.last >= 1 && run.first < span_count(spline));
}

/// Returns whether any knot went. A round takes one copy of each, and spares the neighbour of a knot that vanishes:
/// a long span beside short ones would be extrapolated from them, and hand its errors along the curve.
bool remove_one_copy_of_each(Spline& spline, const Spline& original, double limit) {
    const std::vector<Knot> knots = breakpoints(spline);
    const bool seam_can_spare = spline.is_periodic() && knots[0].multiplicity > 1;
    bool removed = false;
    for (std::size_t i = seam_can_spare ? 0 : 1; i + 1 < knots.size(); ++i) {
        if (!try_removal(spline, knots[i].value, original, limit)) continue;
        removed = true;
        if (knots[i].multiplicity == 1) ++i;
    }
    return removed;
}

}  // namespace

bool try_removal(Spline& spline, double u, const Spline& original, double limit) {
    if (!is_removable(spline, u)) return false;
    const Run run = run_to_shorten(spline, u);
    ControlPolygon polygon = polygon_without(spline, run);
    if (!polygon.is_sound()) return false;
    Spline result = std::move(polygon).to_spline(form_of(spline), spline.degree(), knots_without(spline, run));

    Interval changed{knot_at(spline, run.last - spline.order()), knot_at(spline, run.first + spline.order())};
    if (!spline.is_periodic()) {
        changed = {std::max(changed.start, spline.domain().start), std::min(changed.end, spline.domain().end)};
    }
    if (deviation(original, result, changed) > limit) return false;
    spline = std::move(result);
    return true;
}

std::optional<Spline> remove_knot(const Spline& spline, double u, double tolerance) {
    check_tolerance(tolerance);
    u = locate(spline, u).u;
    check_is_knot(spline, u);
    if (!is_removable(spline, u)) {
        if (!spline.is_periodic()) refuse("the knot {} ends the domain, and cannot be removed", u);
        refuse("without the knot {}, too few control points would be left for degree {}", u, spline.degree());
    }
    Spline result = spline;
    if (!try_removal(result, u, spline, std::max(tolerance, rounding_allowance(spline)))) return std::nullopt;
    return result;
}

BoundedSpline remove_knots(const Spline& spline, double tolerance) {
    constexpr std::size_t most_points = 20'000;
    check_tolerance(tolerance);
    if (spline.points().size() > most_points) {
        refuse_too_large(
            "knots are removed from at most {} control points, not {}; fit "
            "the curve instead",
            most_points, spline.points().size());
    }
    // Knots that cost nothing go first, then ever dearer ones, so that no early removal uses up the tolerance.
    Spline result = spline;
    for (const double share : {0.0, 1.0 / 16, 1.0 / 4, 1.0}) {
        const double limit = std::max(share == 0 ? 0 : share * tolerance, rounding_allowance(spline));
        while (remove_one_copy_of_each(result, spline, limit)) {
        }
        if (tolerance == 0) break;
    }
    return {result, deviation(spline, result)};
}

}  // namespace glyphspline
