#include "raster/curve_table.hpp"

#include <algorithm>
#include <bit>

#include "geometry/homogeneous.hpp"
#include "geometry/segments.hpp"
#include "raster/monotone.hpp"

namespace glyphspline {
namespace {

constexpr double max_weight_ratio = 1.25;

using Matrix = std::array<std::array<double, max_order>, max_order>;

/// [degree][i][power]: the Bernstein polynomials in powers of u.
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

/// The power of two above a length. Scaling by it is exact, so a font's whole units stay whole.
double power_above(double length) {
    constexpr std::uint64_t exponent_bits = 0x7FFULL << 52;
    const auto below = std::bit_cast<double>(std::bit_cast<std::uint64_t>(length) & exponent_bits);
    return below > 0 ? 2 * below : 1;
}

}  // namespace

void append_evenly_weighted(const Bezier& curve, std::vector<Bezier>& chain) {
    if (curve.degree() == 1) return chain.push_back({curve.start(), curve.end()});
    for_each_even_part(curve, max_weight_ratio, [&](const Bezier& part, double, double) { chain.push_back(part); });
}

CurveTable::CurveTable(const Box& box)
    : frame_{power_above(box.width() / 2), 0, 0, power_above(box.height() / 2), box.center().x, box.center().y},
      to_local_scale_{1 / frame_.a, 1 / frame_.d} {}

[[gnu::flatten]] CurveTable::CurveTable(const Path& path, const Box& box) : CurveTable(box) {
    std::size_t rows = 0;
    bool has_cubic = false;
    path.for_each([&](Path::Verb verb, auto) {
        rows += std::size_t(verb != Path::Verb::close) + std::size_t(verb == Path::Verb::move);  // For a closing line.
        has_cubic |= verb == Path::Verb::cubic;
    });
    degree_ = has_cubic ? 3 : 2;
    allocate(rows, bulge(y, degree_) + 1);

    const auto scaled = [scale = to_local_scale_](Point by) { return Point{scale.x * by.x, scale.y * by.y}; };
    const auto add_segment = [&](const Segment& segment) {
        const auto& [start, first, second, end, degree] = segment;
        set(start_x, to_local(start));
        if (degree > 1) set(bulge(x, 2), degree / 8.0 * scaled((start - first) + (end - second)));
        if (degree > 2) set(bulge(x, 3), scaled((end - start) + 3 * (first - second)) / 8);
        ++rows_;
    };
    for_each_segment(path, add_segment, [&](Point start) { add_lift(start); });
}

CurveTable::CurveTable(const BezierLoops& chains, const Box& box) : CurveTable(box) {
    degree_ = max_degree;
    std::size_t rows = 0;
    for (const std::vector<Bezier>& chain : chains) {
        rows += chain.size() + 1;
        rational_ |= std::ranges::any_of(chain, &Bezier::is_rational);
    }
    allocate(rows, coefficient(rational_ ? weight : y, max_degree) + 1);
    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) add_curve(curve);
        if (rational_) set(coefficient(weight, 0), 1);
        add_lift(chain.front().start());
    }
}

Path CurveTable::to_path() const {
    Path path;
    const auto point = [&](int x_column, std::size_t row) {
        return Point{column(x_column)[row], column(x_column + 1)[row]};
    };
    for (std::size_t row = 0; row < rows_; ++row) {
        if (column(lift)[row] != 0) continue;
        const Point start = point(start_x, row);
        const Point end = point(start_x, row + 1);
        const Point square = point(bulge(x, 2), row);
        const Point cube = degree_ == 3 ? point(bulge(x, 3), row) : Point();
        if (row == 0 || column(lift)[row - 1] != 0) path.move_to(frame_(start));
        if (cube != Point()) {
            path.cubic_to(frame_((2 * start + end - 4 * (square - cube)) / 3),
                          frame_((start + 2 * end - 4 * (square + cube)) / 3), frame_(end));
        } else if (square != Point()) {
            path.quadratic_to(frame_((start + end) / 2 - 2 * square), frame_(end));
        } else {
            path.line_to(frame_(end));
        }
    }
    return path;
}

void CurveTable::allocate(std::size_t rows, int columns) {
    stride_ = rows;
    values_.resize(rows * columns + most_lanes);
}

Point CurveTable::to_local(Point point) const {
    return {to_local_scale_.x * (point.x - frame_.e), to_local_scale_.y * (point.y - frame_.f)};
}

void CurveTable::set(int x_column, Point value) {
    set(x_column, value.x);
    set(x_column + 1, value.y);
}

void CurveTable::add_lift(Point start) {
    set(start_x, to_local(start));
    set(lift, 1);
    ++rows_;
}

void CurveTable::add_curve(const Bezier& curve) {
    const int degree = curve.degree();
    const double lightest = weight_range(curve).first;
    HomogeneousPolygon points;
    Box box;
    for (int i = 0; i <= degree; ++i) {
        const Point local = to_local(curve[i]);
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
    set(speed(x), differentiate(points, degree, box));
    set(bend(x), differentiate(points, degree - 1, box));
    set(start_x, to_local(curve.start()));
    ++rows_;
}

}  // namespace glyphspline
