#include "raster/curve_table.hpp"

#include <algorithm>

#include "geometry/homogeneous.hpp"
#include "geometry/segments.hpp"

namespace glyphspline {
namespace {

constexpr double max_weight_ratio = 1.25;

using Matrix = std::array<std::array<double, max_order>, max_order>;

/// [degree][i][power]: the Bernstein polynomials in powers of u = 2t - 1, where floats lose the fewest digits.
constexpr auto centered_bernstein = [] {
    std::array<Matrix, max_order> basis{};
    basis[0][0][0] = 1;
    for (int degree = 1; degree <= max_degree; ++degree) {
        for (int i = 0; i < degree; ++i) {
            for (int power = 0; power < degree; ++power) {
                const double half = basis[degree - 1][i][power] / 2;  // It is shared as (1 - u) / 2 and (1 + u) / 2.
                basis[degree][i][power] += half;
                basis[degree][i][power + 1] -= half;
                basis[degree][i + 1][power] += half;
                basis[degree][i + 1][power + 1] += half;
            }
        }
    }
    return basis;
}();

/// Replaces the Bézier points of a polynomial of `degree` by those of its derivative, and bounds each coordinate of
/// that derivative as it appears when projected from a point of `box`, at a weight of 1 or more.
Point differentiate(HomogeneousPolygon& points, int degree, const Box& box) {
    Point bound;
    for (int i = 0; i < degree; ++i) {
        points[i] = degree * (points[i + 1] - points[i]);
        for (const Point corner : {box.min, box.max}) {
            const Point seen = points[i].scaled - points[i].weight * corner;
            bound = {std::max(bound.x, std::abs(seen.x)), std::max(bound.y, std::abs(seen.y))};
        }
    }
    return bound;
}

}  // namespace

void append_evenly_weighted(const Bezier& curve, std::vector<Bezier>& chain) {
    if (curve.degree() == 1) return chain.push_back({curve.start(), curve.end()});
    for_each_even_part(curve, max_weight_ratio, [&](const Bezier& part, double, double) { chain.push_back(part); });
}

CurveTable::CurveTable(const BezierLoops& chains, const Box& box) {
    const Point half{box.width() > 0 ? box.width() / 2 : 1, box.height() > 0 ? box.height() / 2 : 1};
    frame_ = Affine::translation(box.center()) * Affine::scaling(half.x, half.y);
    from_chains_ = Affine::scaling(1 / half.x, 1 / half.y);

    std::size_t rows = 0;
    for (const std::vector<Bezier>& chain : chains) {
        rows += chain.size() + 2;
        for (const Bezier& curve : chain) {
            degree_ = std::max(degree_, curve.degree());
            rational_ |= curve.is_rational();
        }
    }
    if (degree_ > 3 || rational_) degree_ = max_degree;
    padded_rows_ = (rows + row_alignment - 1) / row_alignment * row_alignment;
    values_.resize(padded_rows_ * (coefficient(rational_ ? weight : y, degree_) + 1));

    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) add_curve(curve);
        add_point(chain.front().start());
        set(lift, 1);
        add_point(box.center());
    }
}

void CurveTable::add_point(Point point) {
    const Point local = from_chains_(point - Point{frame_.e, frame_.f});
    set(start_x, local.x);
    set(start_y, local.y);
    ++rows_;
}

void CurveTable::add_curve(const Bezier& curve) {
    const int degree = curve.degree();
    const double lightest = weight_range(curve).first;
    HomogeneousPolygon points;
    Box box;
    for (int i = 0; i <= degree; ++i) {
        const Point local = from_chains_(curve[i] - Point{frame_.e, frame_.f});
        points[i] = glyphspline::lift(local, curve.weight(i) / lightest);
        box.include(local);
    }
    for (int power = 0; power <= degree; ++power) {
        Homogeneous sum;
        for (int i = 0; i <= degree; ++i) sum = sum + centered_bernstein[degree][i][power] * points[i];
        set(coefficient(x, power), sum.scaled.x);
        set(coefficient(y, power), sum.scaled.y);
        if (rational_) set(coefficient(weight, power), sum.weight);
    }
    const Point speed = differentiate(points, degree, box);
    const Point turn = differentiate(points, degree - 1, box);
    set(speed_x, speed.x);
    set(speed_y, speed.y);
    set(bend_x, turn.x);
    set(bend_y, turn.y);
    add_point(curve.start());
}

}  // namespace glyphspline
