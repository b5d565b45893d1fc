#include "sisl_peer.hpp"

#include <sisl.h>

#include <numeric>

#include "fit/cuts.hpp"

// SISL reports through this function, and its own prints.
extern "C" void s6err(const char* /*where*/, int /*status*/, int /*place*/) {}

namespace glyphspline::bench {
namespace {

constexpr int degree = 3;

/// `ratio(before, after)` is the length of a span over that of the one before it.
template <class Ratio>
std::vector<double> bezier_knots(const std::vector<Bezier>& segments, Ratio ratio) {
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
    const double arriving = distance(before[degree - 1], before[degree]);
    const double leaving = distance(after[0], after[1]);
    return std::min(arriving, leaving) > 1e-6 ? leaving / arriving : by_arc(before, after);
}

std::size_t remove_knots(const std::vector<double>& coordinates, const std::vector<double>& knots, double tolerance) {
    const int count = int(coordinates.size() / 2);
    constexpr int polynomial = 1;
    constexpr int copy_the_arrays = 1;
    SISLCurve* curve = newCurve(count, degree + 1, const_cast<double*>(knots.data()),
                                const_cast<double*>(coordinates.data()), polynomial, 2, copy_the_arrays);
    double allowed[]{tolerance, tolerance};
    double reached[2]{};
    SISLCurve* result = nullptr;
    int status = 0;
    s1940(curve, allowed, 1, 1, 1, 10, &result, reached, &status);
    const int left = status >= 0 && result != nullptr ? result->in : count;
    if (result != nullptr) freeCurve(result);
    freeCurve(curve);
    return left - 1;
}

}  // namespace

void SislPeer::add(const Glyph& glyph, double em) {
    const fitting::CutRules rules = fitting::promised_rules(10, em);
    const fitting::Goal goal{.tolerance = em / 1000, .no_length = 1e-3};
    for (const Contour& contour : glyph.contours) {
        for (fitting::Piece& piece : fitting::cut({to_beziers(contour), true}, rules, goal)) {
            if (piece.segments.size() == 1 && piece.segments.front().degree() == 1) {
                ++lines_;
                continue;
            }
            std::vector<double> coordinates{piece.first_point().x, piece.first_point().y};
            for (Bezier& segment : piece.segments) {
                segment = raise_degree(segment, degree - segment.degree());
                for (const Point point : segment.points().subspan(1))
                    coordinates.insert(coordinates.end(), {point.x, point.y});
            }
            pieces_.push_back({coordinates, bezier_knots(piece.segments, by_arc),
                               bezier_knots(piece.segments, by_handle), goal.tolerance});
        }
    }
}

std::size_t SislPeer::run_once() const {
    std::size_t points = lines_;
    for (const Piece& piece : pieces_) {
        // SISL bounds each coordinate, so this much keeps the distance within the tolerance.
        points += remove_knots(piece.coordinates, piece.knots_by_handle, piece.tolerance / std::numbers::sqrt2);
    }
    return points;
}

void SislPeer::run_search() const {
    for (const Piece& piece : pieces_) {
        for (const double factor : {0.7071, 1.0, 1.4, 2.0, 2.8, 4.0, 6.0}) {
            remove_knots(piece.coordinates, piece.knots_by_arc, factor * piece.tolerance);
            remove_knots(piece.coordinates, piece.knots_by_handle, factor * piece.tolerance);
        }
    }
}

}  // namespace glyphspline::bench
