// Many parameters at once, by Horner's rule on the power form. While neighbouring parameters share a segment they go
// through it a whole vector at a time. Scattered ones go one by one, x and y side by side, since gathers would cost
// more than the loads that they save.
//
// Highway compiles this file once for each instruction set, and picks the best when the program runs.

#include "glyphspline/batch.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "glyphspline/derivatives.hpp"
#include "spline/checks.hpp"
#include "spline/power_form.hpp"
#include "spline/span.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "spline/batch.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace glyphspline::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

static_assert(sizeof(Point) == 2 * sizeof(double), "points are stored as pairs of lanes");

/// How many scattered parameters are taken before the next try at a run.
constexpr std::size_t block_size = 32;

/// The shape of a PowerForm's rows, as constants that unroll the loops, or as variables.
template <int degree, bool rational>
struct FixedShape {
    static constexpr int numerator_degree = degree;
    static constexpr int weight_degree = degree;
    static constexpr int weight_power = rational ? 1 : 0;

    /// A copy, which no store can touch, and which can therefore stay in registers.
    static auto hold(const double* row) {
        std::array<double, 1 + (rational ? 3 : 2) * (degree + 1)> copy;
        for (std::size_t i = 0; i < copy.size(); ++i) copy[i] = row[i];
        return copy;
    }
};

struct VariableShape {
    int numerator_degree;
    int weight_degree;
    int weight_power;

    static const double* hold(const double* row) { return row; }
};

/// `coefficient(0)` belongs to the highest power.
template <class Vector, class Coefficient>
HWY_INLINE Vector horner(Vector t, int degree, Coefficient coefficient) {
    Vector sum = coefficient(0);
    for (int i = 1; i <= degree; ++i) sum = hn::MulAdd(sum, t, coefficient(i));
    return sum;
}

/// What a rational row's numerator must be multiplied by.
template <class Shape, class Tag>
HWY_INLINE hn::Vec<Tag> reciprocal_weight(Shape shape, Tag tag, const double* row, hn::Vec<Tag> t) {
    const double* weights = row + 2 * shape.numerator_degree + 3;
    const auto weight = horner(t, shape.weight_degree, [&](int i) HWY_ATTR { return hn::Set(tag, weights[i]); });
    auto power = weight;
    for (int i = 1; i < shape.weight_power; ++i) power = hn::Mul(power, weight);
    return hn::Div(hn::Set(tag, 1.0), power);
}

template <class Tag>
HWY_INLINE hn::Mask<Tag> within(Tag tag, hn::Vec<Tag> u, Interval range) {
    return hn::And(hn::Ge(u, hn::Set(tag, range.start)), hn::Lt(u, hn::Set(tag, range.end)));
}

/// Evaluates whole vectors of parameters for as long as they lie within `range`, and returns how many that was.
template <class Shape>
HWY_INLINE std::size_t evaluate_run(Shape shape, const double* shared_row, Interval range,
                                    std::span<const double> parameters, Point* values) {
    const hn::ScalableTag<double> tag;
    const auto row = shape.hold(shared_row);
    std::size_t done = 0;
    for (; done + hn::Lanes(tag) <= parameters.size(); done += hn::Lanes(tag)) {
        const auto u = hn::LoadU(tag, parameters.data() + done);
        if (!hn::AllTrue(tag, within(tag, u, range))) break;
        const auto t = hn::Sub(u, hn::Set(tag, row[0]));
        auto x = horner(t, shape.numerator_degree, [&](int i) HWY_ATTR { return hn::Set(tag, row[2 * i + 1]); });
        auto y = horner(t, shape.numerator_degree, [&](int i) HWY_ATTR { return hn::Set(tag, row[2 * i + 2]); });
        if (shape.weight_power > 0) {
            const auto scale = reciprocal_weight(shape, tag, &row[0], t);
            x = hn::Mul(x, scale);
            y = hn::Mul(y, scale);
        }
        hn::StoreInterleaved2(x, y, tag, &values[done].x);
    }
    return done;
}

template <class Shape>
HWY_INLINE void evaluate_one(Shape shape, const double* row, double u, double* value) {
    const hn::CappedTag<double, 2> pair;
    const auto t = hn::Sub(hn::Set(pair, u), hn::Set(pair, row[0]));
    for (std::size_t lane = 0; lane < 2; lane += hn::Lanes(pair)) {
        const double* numerator = row + 1 + lane;
        auto sum =
            horner(t, shape.numerator_degree, [&](int i) HWY_ATTR { return hn::LoadU(pair, numerator + 2 * i); });
        if (shape.weight_power > 0) sum = hn::Mul(sum, reciprocal_weight(shape, pair, row, t));
        hn::StoreU(sum, pair, value + lane);
    }
}

/// `SegmentGrid::cell` of a block of parameters, or 0 for those outside the domain and for a last, partial vector.
HWY_INLINE void find_cells(const SegmentGrid& grid, std::span<const double> block, std::int32_t* cells) {
    const hn::CappedTag<double, block_size> tag;
    const hn::Rebind<std::int32_t, decltype(tag)> integers;
    const Interval domain{grid.knots.front(), grid.knots.back()};
    std::size_t i = 0;
    for (; i + hn::Lanes(tag) <= block.size(); i += hn::Lanes(tag)) {
        const auto u = hn::LoadU(tag, block.data() + i);
        const auto position = hn::Mul(hn::Sub(u, hn::Set(tag, domain.start)), hn::Set(tag, grid.cells_per_unit));
        const auto whole = hn::DemoteTo(integers, hn::IfThenElse(within(tag, u, domain), position, hn::Set(tag, -1.0)));
        hn::StoreU(hn::Add(whole, hn::Set(integers, 1)), integers, cells + i);
    }
    std::fill(cells + i, cells + block.size(), 0);
}

template <class Shape>
void evaluate_shaped(Shape shape, const Spline& spline, const PowerForm& form, std::span<const double> parameters,
                     Point* values) {
    const SegmentGrid& grid = form.grid;
    const std::uint32_t* segment_of = grid.cells.data();
    const double* rows = form.rows.data();
    const std::size_t row_size = form.row_size();
    while (!parameters.empty()) {
        const auto block = parameters.first(std::min(block_size, parameters.size()));
        std::array<std::int32_t, block_size> cells;
        find_cells(grid, block, cells.data());
        std::size_t segment = 0;
        for (std::size_t i = 0; i < block.size(); ++i) {
            double u = block[i];
            segment = segment_of[cells[i]];
            if (HWY_UNLIKELY(segment >= SegmentGrid::undecided)) {
                if (cells[i] == 0) u = locate(spline, u).u;
                segment = grid.search(u);
            }
            evaluate_one(shape, rows + segment * row_size, u, &values[i].x);
        }
        const Interval range{grid.knots[segment], grid.knots[segment + 1]};
        const std::size_t run = evaluate_run(shape, rows + segment * row_size, range, parameters.subspan(block.size()),
                                             values + block.size());
        parameters = parameters.subspan(block.size() + run);
        values += block.size() + run;
    }
}

template <int degree = max_degree>
void evaluate_polynomial(const Spline& spline, const PowerForm& form, std::span<const double> parameters,
                         Point* values) {
    if constexpr (degree > 0) {
        if (form.numerator_degree < degree) return evaluate_polynomial<degree - 1>(spline, form, parameters, values);
    }
    evaluate_shaped(FixedShape<degree, false>(), spline, form, parameters, values);
}

void evaluate_power_form(const Spline& spline, const PowerForm& form, std::span<const double> parameters,
                         Point* values) {
    if (form.weight_power == 0) return evaluate_polynomial(spline, form, parameters, values);
    // Points of conics and of rational cubics are common enough for code of their own.
    if (form.weight_power == 1 && form.weight_degree == 2) {
        return evaluate_shaped(FixedShape<2, true>(), spline, form, parameters, values);
    }
    if (form.weight_power == 1 && form.weight_degree == 3) {
        return evaluate_shaped(FixedShape<3, true>(), spline, form, parameters, values);
    }
    const VariableShape shape{form.numerator_degree, form.weight_degree, form.weight_power};
    evaluate_shaped(shape, spline, form, parameters, values);
}

}  // namespace
}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline {

HWY_EXPORT(evaluate_power_form);

void evaluate(const Spline& spline, std::span<const double> parameters, std::span<Point> values, int nth) {
    check_derivative(nth);
    if (parameters.size() != values.size()) {
        refuse("{} parameters need room for as many values, not {}", parameters.size(), values.size());
    }
    // Converting a span costs about as much as evaluating two points the plain way.
    if (std::ssize(parameters) > 2 * span_count(spline) && suits_power_form(spline, nth)) {
        const PowerForm form = power_form(spline, nth, parameters.size());
        HWY_DYNAMIC_DISPATCH(evaluate_power_form)(spline, form, parameters, values.data());
    } else {
        std::ranges::transform(parameters, values.begin(), [&](double u) { return derivative(spline, u, nth); });
    }
}

}  // namespace glyphspline
#endif
