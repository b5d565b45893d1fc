// Cutting and joining.

#include "glyphspline/pieces.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "glyphspline/refine.hpp"
#include "spline/checks.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {
namespace {

void check_range(const Spline& spline, Interval range) {
    (void)locate(spline, range.start);
    (void)locate(spline, range.end);
    if (range.length() <= 0) refuse("the range from {} to {} is empty", range.start, range.end);
    const double period = spline.domain().length();
    const double rounding = 1e-15 * (std::abs(range.start) + std::abs(range.end));
    if (spline.is_periodic() && rounding > 1e-6 * period) {
        refuse("the range from {} to {} is too many periods away to tell its places apart", range.start, range.end);
    }
    if (range.length() > period + rounding) {
        refuse("the range from {} to {} is longer than the period, {}", range.start, range.end, period);
    }
}

/// Lays clamped splines of one degree end to end.
class Concatenation {
public:
    Concatenation(int degree, bool rational) : degree_(degree), rational_(rational) {}

    /// With `shared`, the spline's first point gives way to the last one so far.
    void append(const Spline& spline, bool shared) {
        const auto weight = [&](std::size_t i) { return spline.is_rational() ? spline.weights()[i] : 1; };
        const double scale = shared && rational_ ? polygon_.weights.back() / weight(0) : 1;
        for (std::size_t i = shared ? 1 : 0; i < spline.points().size(); ++i) {
            polygon_.points.push_back(spline.points()[i]);
            if (rational_) polygon_.weights.push_back(scale * weight(i));
        }
        const double start = spline.domain().start;
        if (knots_.empty()) knots_.assign(spline.order(), start);
        const double joint = knots_.back();
        if (shared) knots_.pop_back();
        for (const double knot : std::span(spline.knots()).subspan(spline.order())) {
            knots_.push_back(joint == start ? knot : joint + (knot - start));
        }
    }

    [[nodiscard]] Spline finish() && { return std::move(polygon_).to_spline(Form::open, degree_, std::move(knots_)); }

private:
    int degree_;
    bool rational_;
    ControlPolygon polygon_{0, false};
    std::vector<double> knots_;
};

}  // namespace

Spline trim(const Spline& spline, Interval range) {
    check_range(spline, range);
    std::vector<double> knots = knots_within(spline, range);
    knots.insert(knots.begin(), spline.order(), range.start);
    knots.insert(knots.end(), spline.order(), range.end);
    const Spline part = rebase(spline, Form::open, spline.degree(), std::move(knots));
    const bool closes = spline.is_periodic() && meets(part, part);
    return closes ? with_point(part, part.points().size() - 1, part.points().front()) : part;
}

std::pair<Spline, Spline> split(const Spline& spline, double u) {
    const auto [start, end] = spline.domain();
    if (!(start < u && u < end)) refuse("a split must lie strictly between {} and {}, not at {}", start, end, u);
    const Spline before = trim(spline, {start, u});
    const Spline after = trim(spline, {u, end});
    return {before, meets(before, after) ? with_point(after, 0, before.points().back()) : after};
}

bool is_clamped(const Spline& spline) {
    return !spline.is_periodic() && spline.domain() == Interval{spline.knots().front(), spline.knots().back()};
}

Spline clamp(const Spline& spline) {
    return is_clamped(spline) ? spline : trim(spline, spline.domain());
}

Spline to_bezier_form(const Spline& spline) {
    std::vector<Knot> breaks = breakpoints(spline);
    for (Knot& knot : breaks) knot.multiplicity = std::max(knot.multiplicity, spline.degree());
    return rebase(spline, form_of(spline), spline.degree(), knot_vector(form_of(spline), spline.degree(), breaks));
}

Spline join(std::span<const Spline> splines) {
    if (splines.empty()) refuse("there are no splines to join");
    const int degree = std::ranges::max_element(splines, {}, &Spline::degree)->degree();
    Concatenation chain(degree, std::ranges::any_of(splines, &Spline::is_rational));
    for (std::size_t i = 0; i < splines.size(); ++i) {
        const Spline part = clamp(splines[i]);
        chain.append(raise_degree(part, degree - part.degree()), i > 0 && meets(splines[i - 1], part));
    }
    return std::move(chain).finish();
}

Spline to_spline(std::span<const Bezier> segments) {
    std::vector<Spline> splines;
    for (const Bezier& segment : segments) splines.push_back(to_spline(segment));
    return join(splines);
}

}  // namespace glyphspline
