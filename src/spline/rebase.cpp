// A control point is the curve's blossom at the knots that belong to it (Ramshaw), whatever the knot vector. So one
// loop inserts knots, trims, clamps and raises the degree.
//
// Any span under the point's basis function has the right blossom. Taking the first, and the knots from the largest
// down, is the Oslo algorithm (Cohen, Lyche and Riesenfeld): every blend that counts is convex.

#include "spline/rebase.hpp"

#include <algorithm>

#include "spline/checks.hpp"

namespace glyphspline {
namespace {

/// Follows a parameter that never decreases through the spans of a spline.
class SpanWalker {
public:
    SpanWalker(const Spline& spline, double u)
        : spline_(spline), index_(span_before(spline, u)), span_(local_span(spline, index_)) {}

    /// Moves on to the span that holds `u`, or to the last of an open spline.
    void seek(double u) {
        const std::ptrdiff_t before = index_;
        while (knot_at(spline_, index_ + 1) <= u && !at_end()) ++index_;
        if (index_ != before) span_ = local_span(spline_, index_);
    }

    [[nodiscard]] std::ptrdiff_t index() const { return index_; }
    [[nodiscard]] const LocalSpan& span() const { return span_; }

private:
    [[nodiscard]] bool at_end() const {
        return !spline_.is_periodic() && knot_at(spline_, index_ + 1) == spline_.domain().end;
    }

    const Spline& spline_;
    std::ptrdiff_t index_;
    LocalSpan span_;
};

/// The blossom of the span taken as one degree higher: the mean over all ways to leave one argument out.
Homogeneous raised_blossom(const LocalSpan& span, std::span<const double> arguments) {
    std::array<double, max_order> others{};
    std::ranges::copy(arguments.subspan(1), others.begin());
    Homogeneous mean = span.blossom(others);
    for (int i = 0; i < span.degree; ++i) {
        others[i] = arguments[i];
        mean = lerp(mean, span.blossom(others), 1.0 / (i + 2));
    }
    return mean;
}

/// Sets a point, to the bit if it is one of the span's own.
void store(ControlPolygon& polygon, std::ptrdiff_t index, Homogeneous point, const Spline& source,
           const SpanWalker& walker) {
    for (int i = 0; source.is_rational() && i <= source.degree(); ++i) {
        const Homogeneous old = walker.span().points[i];
        if (old.scaled == point.scaled && old.weight == point.weight) {
            return polygon.copy(index, source, walker.index() + i);
        }
    }
    polygon.set(index, point);
}

}  // namespace

Spline rebase(const Spline& source, Form form, int degree, std::vector<double> knots) {
    check_result_size(double(knots.size()));
    const Spline target = blank_spline(form, degree, std::move(knots));
    ControlPolygon polygon(target.points().size(), source.is_rational());
    SpanWalker walker(source, knot_at(target, -degree));
    std::array<double, max_order> storage{};
    const std::span arguments = std::span(storage).first(degree);
    for (std::ptrdiff_t i = 0; i < polygon.size(); ++i) {
        walker.seek(knot_at(target, i - degree));
        for (int k = 0; k < degree; ++k) arguments[k] = knot_at(target, i - k);
        const LocalSpan& span = walker.span();
        store(polygon, i, degree == span.degree ? span.blossom(arguments) : raised_blossom(span, arguments), source,
              walker);
    }
    return std::move(polygon).to_spline(form, degree, target.knots());
}

std::vector<double> knot_vector(Form form, int degree, std::vector<Knot> breaks) {
    if (form == Form::periodic) {
        breaks.front().multiplicity = 1;  // With the seam's copies at the end, a corner there is the first point.
    } else {
        breaks.front().multiplicity = breaks.back().multiplicity = degree + 1;
    }
    return knots_from_multiplicities(breaks);
}

}  // namespace glyphspline
