#include "sisl_peer.hpp"

#include <sisl.h>

#include <memory>
#include <numeric>

#include "fit/source/cuts.hpp"

// SISL reports through this function, and its own prints.
extern "C" void s6err(const char* /*where*/, int /*status*/, int /*place*/) {}

namespace glyphspline::bench {
namespace {

/// `ratio(before, after)` is the length of a span over that of the one before it.
template <class Ratio>
std::vector<double> bezier_knots(const std::vector<Bezier>& segments, Ratio ratio) {
    const int degree = segments.front().degree();
    std::vector<double> widths{1};
    for (std::size_t i = 1; i < segments.size(); ++i)
        widths.push_back(widths.back() * ratio(segments[i - 1], segments[i]));
    const double total = std::reduce(widths.begin(), widths.end());
    std::vector<double> knots(degree + 1);
    for (const double width : widths)
        knots.insert(knots.end(), degree, knots.back() + 1000 * std::max(width / total, 1e-7));
    knots.push_back(knots.back());
    return knots;
}

double by_arc(const Bezier& before, const Bezier& after) {
    return polygon_length(after) / polygon_length(before);
}

double by_handle(const Bezier& before, const Bezier& after) {
    const double arriving = distance(before[before.degree() - 1], before[before.degree()]);
    const double leaving = distance(after[0], after[1]);
    return std::min(arriving, leaving) > 1e-6 ? leaving / arriving : by_arc(before, after);
}

}  // namespace

CutGlyph::CutGlyph(const Glyph& glyph, double em) {
    const fitting::CutRules rules = fitting::promised_rules(10, em);
    const fitting::Goal goal{.tolerance = em / 1000, .no_length = 1e-3};
    for (const Contour& contour : glyph.contours) {
        for (fitting::Piece& piece : fitting::cut({to_beziers(contour), true}, rules, goal)) {
            if (piece.segments.size() == 1 && piece.segments.front().degree() == 1) {
                ++lines;
            } else {
                curves.push_back(std::move(piece.segments));
            }
        }
    }
}

SislCurve::SislCurve(std::vector<Bezier> segments, int degree)
    : degree_(degree), coordinates_{segments[0][0].x, segments[0][0].y} {
    for (Bezier& segment : segments) {
        segment = raise_degree(segment, degree - segment.degree());
        for (const Point point : segment.points().subspan(1))
            coordinates_.insert(coordinates_.end(), {point.x, point.y});
    }
    knots_ = {bezier_knots(segments, by_arc), bezier_knots(segments, by_handle)};
}

/// `take` gets what SISL makes of the curve, or the curve itself if it fails.
template <class Take>
auto SislCurve::with_result(Spans spans, double tolerance, Take take) const {
    using Owned = std::unique_ptr<SISLCurve, decltype(&freeCurve)>;
    constexpr int polynomial = 1;
    constexpr int copy_the_arrays = 1;
    const Owned curve(
        newCurve(int(coordinates_.size() / 2), degree_ + 1, const_cast<double*>(knots_[int(spans)].data()),
                 const_cast<double*>(coordinates_.data()), polynomial, 2, copy_the_arrays),
        freeCurve);
    double allowed[]{tolerance, tolerance};
    double reached[2]{};
    SISLCurve* made = nullptr;
    int status = 0;
    s1940(curve.get(), allowed, 1, 1, 1, 10, &made, reached, &status);
    const Owned result(made, freeCurve);
    return take(status >= 0 && result ? *result : *curve);
}

std::size_t SislCurve::count_points(Spans spans, double tolerance) const {
    return with_result(spans, tolerance, [](const SISLCurve& curve) { return curve.in - 1; });
}

Spline SislCurve::remove_knots(Spans spans, double tolerance) const {
    return with_result(spans, tolerance, [&](const SISLCurve& curve) {
        std::vector<Point> points;
        for (int i = 0; i < curve.in; ++i) points.push_back({curve.ecoef[2 * i], curve.ecoef[2 * i + 1]});
        return Spline::open(degree_, std::move(points), {curve.et, curve.et + curve.in + curve.ik});
    });
}

}  // namespace glyphspline::bench
