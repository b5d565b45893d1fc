// De Boor's algorithm runs on a vector of parameters at once, for all the samples whose feet lie on one span. Run in
// reverse, as in reverse-mode differentiation, it gives the derivatives by the control points and by the knots.

#include "fit/solve/kernels.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fit/solve/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace glyphspline::fitting::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, column_padding> tag;
using Vector = hn::Vec<decltype(tag)>;

HWY_INLINE Vector all(double value) {
    return hn::Set(tag, value);
}

/// All that shapes one span, and the samples whose feet lie on it.
template <int degree>
struct SpanRun {
    int first = 0;
    int last = 0;
    int segment = 0;
    std::array<Point, degree + 1> points;
    std::array<double, 2 * degree> knots;

    /// De Boor's algorithm at `level` blends points i and i + 1 between knots i + level and i + degree.
    std::array<std::array<double, degree>, degree> inverse_width;

    [[nodiscard]] HWY_INLINE Vector share(Vector u, int level, int i) const {
        return hn::Mul(hn::Sub(u, all(knots[i + level])), all(inverse_width[level][i]));
    }

    /// The point at `u`, and the last leg of de Boor's triangle, which is its tangent.
    HWY_INLINE void de_boor(Vector u, Vector& at_x, Vector& at_y, Vector& dx, Vector& dy) const {
        Vector x[degree + 1], y[degree + 1];
        for (int i = 0; i <= degree; ++i) x[i] = all(points[i].x), y[i] = all(points[i].y);
        HWY_UNROLL(7)
        for (int level = 0; level < degree; ++level) {
            HWY_UNROLL(7)
            for (int i = 0; i < degree - level; ++i) {
                const Vector blend = share(u, level, i);
                dx = hn::Sub(x[i + 1], x[i]);
                dy = hn::Sub(y[i + 1], y[i]);
                x[i] = hn::MulAdd(blend, dx, x[i]);
                y[i] = hn::MulAdd(blend, dy, y[i]);
            }
        }
        at_x = x[0], at_y = y[0];
    }
};

template <int degree, class Visitor>
HWY_INLINE void for_each_run(const MutableSpline& spline, const double* parameters, int count, Visitor&& visit) {
    const int segments = spline.segment_count();
    double period = spline.periodic ? std::floor(parameters[0]) : 0;
    int segment = std::max(spline.segment_at(parameters[0] - period) - 1, 0);  // One early, in case of rounding.
    SpanRun<degree> run;
    for (; run.last < count; ++segment) {
        if (segment == segments) segment = 0, ++period;
        const bool takes_the_rest = !spline.periodic && segment == segments - 1;
        const double end = spline.breaks[segment + 1] + period;
        run.first = run.last;
        while (run.last < count && (takes_the_rest || parameters[run.last] < end)) ++run.last;
        if (run.first == run.last) continue;
        run.segment = segment;
        const int span = spline.span_of(segment);
        for (int i = 0; i <= degree; ++i) run.points[i] = spline.points[spline.point_index(span + i)];
        for (int i = 0; i < 2 * degree; ++i) run.knots[i] = spline.knot(span - degree + 1 + i) + period;
        for (int level = 0; level < degree; ++level) {
            for (int i = 0; i < degree - level; ++i) {
                run.inverse_width[level][i] = 1 / (run.knots[i + degree] - run.knots[i + level]);
            }
        }
        visit(run);
    }
}

/// One step towards the foot points, written to `moved`. Returns how far from square the worst foot was before it.
template <int degree>
double project_once(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet,
                    double* moved) {
    Vector worst = hn::Zero(tag);
    for_each_run<degree>(spline, feet.u.data(), samples.count, [&](const SpanRun<degree>& run) HWY_ATTR {
        const Vector reach = all((run.knots[degree + 1] - run.knots[degree - 2]) / 4);
        for (int at = run.first; at < run.last; at += int(hn::Lanes(tag))) {
            const Vector u = hn::LoadU(tag, &feet.u[at]);
            Vector x, y, dx, dy;
            run.de_boor(u, x, y, dx, dy);
            const Vector inverse_leg = hn::Div(all(1), hn::Sqrt(hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, all(1e-200)))));
            dx = hn::Mul(dx, inverse_leg);
            dy = hn::Mul(dy, inverse_leg);
            const Vector off_x = hn::Sub(hn::LoadU(tag, &samples.x[at]), x);
            const Vector off_y = hn::Sub(hn::LoadU(tag, &samples.y[at]), y);
            const Vector along = hn::MulAdd(off_x, dx, hn::Mul(off_y, dy));
            const Vector across = hn::MulSub(off_y, dx, hn::Mul(off_x, dy));
            const Vector excess = hn::Max(hn::Sub(hn::Abs(along), all(foot_tolerance)), hn::Zero(tag));
            const Vector step =
                hn::Mul(hn::Mul(along, inverse_leg), all((run.knots[degree] - run.knots[degree - 1]) / degree));
            hn::StoreU(hn::Add(u, hn::Min(hn::Max(step, hn::Neg(reach)), reach)), tag, moved + at);
            hn::StoreU(hn::Neg(dy), tag, &feet.normal_x[at]);
            hn::StoreU(dx, tag, &feet.normal_y[at]);
            hn::StoreU(hn::Add(hn::Abs(across), excess), tag, &feet.error[at]);
            worst = hn::Max(worst, hn::IfThenElseZero(hn::FirstN(tag, run.last - at), excess));
        }
    });
    return hn::GetLane(hn::MaxOfLanes(tag, worst));
}

template <int degree>
void project_at(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet,
                Column& scratch) {
    constexpr int most_steps = 6;
    scratch.resize(samples.count + column_padding);
    for (int step = 0; step < most_steps; ++step) {
        const double worst = project_once<degree>(spline, samples, foot_tolerance, feet, scratch.data());
        double lowest = spline.periodic ? std::max(-1.0, std::min(1.0, scratch[0])) : 0;
        const double highest = lowest + 1;
        for (int i = 0; i < samples.count; ++i) {
            lowest = std::max(lowest, scratch[i]);
            feet.u[i] = std::min(highest, lowest);
        }
        if (worst == 0) break;
    }
}

template <int degree>
void evaluate_at(const MutableSpline& spline, const double* u, int count, double* xs, double* ys) {
    for_each_run<degree>(spline, u, count, [&](const SpanRun<degree>& run) HWY_ATTR {
        for (int at = run.first; at < run.last; at += int(hn::Lanes(tag))) {
            Vector x, y, dx, dy;
            run.de_boor(hn::LoadU(tag, u + at), x, y, dx, dy);
            hn::StoreU(x, tag, xs + at);
            hn::StoreU(y, tag, ys + at);
        }
    });
}

constexpr int batch = 3 * block;   // samples
constexpr int widest = 4 * block;  // columns

/// The columns of one span's Jacobian: x and y of each point, then the knots, then the residual.
template <int degree>
constexpr int knot_column = 2 * (degree + 1);
template <int degree>
constexpr int residual_column = knot_column<degree> + 2 * degree;

/// De Boor's algorithm on the points' heights above the sample gives the residual. Run backwards, it gives the
/// derivatives by the points, which are the basis functions, and by the knots.
template <int degree>
HWY_INLINE void differentiate(const SpanRun<degree>& run, const Samples& samples, const FootPoints& feet,
                              const Weighting& weighting, Vector normal_x, Vector normal_y, int at, double* columns) {
    const Vector u = hn::LoadU(tag, &feet.u[at]);
    const Vector x = hn::LoadU(tag, &samples.x[at]);
    const Vector y = hn::LoadU(tag, &samples.y[at]);
    Vector height[degree + 1], share[degree][degree], rise[degree][degree];
    for (int i = 0; i <= degree; ++i) {
        height[i] =
            hn::MulAdd(normal_x, hn::Sub(all(run.points[i].x), x), hn::Mul(normal_y, hn::Sub(all(run.points[i].y), y)));
    }
    HWY_UNROLL(7)
    for (int level = 0; level < degree; ++level) {
        HWY_UNROLL(7)
        for (int i = 0; i < degree - level; ++i) {
            share[level][i] = run.share(u, level, i);
            rise[level][i] = hn::Sub(height[i + 1], height[i]);
            height[i] = hn::MulAdd(share[level][i], rise[level][i], height[i]);
        }
    }
    Vector basis[degree + 1], by_knot[2 * degree];
    for (Vector& entry : basis) entry = hn::Zero(tag);
    for (Vector& entry : by_knot) entry = hn::Zero(tag);
    basis[0] = hn::Sqrt(hn::LoadU(tag, &weighting.weight[at]));
    if (weighting.slope) height[0] = hn::Mul(height[0], hn::LoadU(tag, &(*weighting.slope)[at]));
    hn::StoreU(hn::Mul(basis[0], height[0]), tag, columns + residual_column<degree> * batch);
    HWY_UNROLL(7)
    for (int level = degree - 1; level >= 0; --level) {
        HWY_UNROLL(7)
        for (int i = degree - level - 1; i >= 0; --i) {
            const Vector slope = hn::Mul(hn::Mul(basis[i], rise[level][i]), all(run.inverse_width[level][i]));
            by_knot[i + level] = hn::MulAdd(slope, hn::Sub(share[level][i], all(1)), by_knot[i + level]);
            by_knot[i + degree] = hn::NegMulAdd(slope, share[level][i], by_knot[i + degree]);
            const Vector passed_on = hn::Mul(share[level][i], basis[i]);
            basis[i + 1] = hn::Add(basis[i + 1], passed_on);
            basis[i] = hn::Sub(basis[i], passed_on);
        }
    }
    for (int i = 0; i <= degree; ++i) {
        hn::StoreU(hn::Mul(basis[i], normal_x), tag, columns + 2 * i * batch);
        hn::StoreU(hn::Mul(basis[i], normal_y), tag, columns + (2 * i + 1) * batch);
    }
    for (int i = 0; i < 2 * degree; ++i) hn::StoreU(by_knot[i], tag, columns + (knot_column<degree> + i) * batch);
}

/// The Jacobian of some samples on one span, in the columns of the span's unknowns with the residual after them.
struct Rows {
    int count = 0;
    HWY_ALIGN double entries[2 * batch][widest];

    void append(const double* columns, int samples, const SpanUnknowns& unknowns, int residual) {
        auto* const rows = entries + count;
        count += samples;
        for (int i = 0; i < samples; ++i) {
            std::fill_n(rows[i] + unknowns.count / block * block, block, 0.0);
            rows[i][unknowns.count] = columns[residual * batch + i];
        }
        for (int k = 0; k < unknowns.count; ++k) {
            const double* const column = columns + unknowns.entries[k].column * batch;
            for (int i = 0; i < samples; ++i) rows[i][k] = column[i];
        }
    }
};

/// Adds the products of every pair of columns.
void add_products(const Rows& rows, const SpanUnknowns& unknowns, NormalEquations& equations) {
    HWY_ALIGN double products[widest][widest];
    const int count = unknowns.count;
    for (int first = 0; first < count; first += block) {
        for (int second = first; second <= count; second += int(hn::Lanes(tag))) {
            Vector sums[block];
            for (Vector& sum : sums) sum = hn::Zero(tag);
            for (int row = 0; row < rows.count; ++row) {
                const Vector entries = hn::Load(tag, &rows.entries[row][second]);
                HWY_UNROLL(8)
                for (int i = 0; i < block; ++i)
                    sums[i] = hn::MulAdd(all(rows.entries[row][first + i]), entries, sums[i]);
            }
            HWY_UNROLL(8)
            for (int i = 0; i < block; ++i) hn::Store(sums[i], tag, &products[first + i][second]);
        }
    }
    for (int i = 0; i < count; ++i) {
        const int unknown = unknowns.entries[i].unknown;
        equations.gradient[unknown] += products[i][count];
        double* const diagonal = &equations.at(unknown, unknown);
        for (int j = i; j < count; ++j) diagonal[unknowns.entries[j].unknown - unknown] += products[i][j];
        // A double knot has two columns, whose product belongs on the diagonal twice.
        if (i + 1 < count && unknowns.entries[i + 1].unknown == unknown) *diagonal += products[i][i + 1];
    }
}

template <int degree>
void accumulate_at(const MutableSpline& spline, std::span<const SpanUnknowns> unknowns, const Samples& samples,
                   const FootPoints& feet, const Weighting& weighting, NormalEquations& equations) {
    for_each_run<degree>(spline, feet.u.data(), samples.count, [&](const SpanRun<degree>& run) HWY_ATTR {
        const SpanUnknowns& own = unknowns[run.segment];
        HWY_ALIGN double columns[widest * batch];
        Rows rows;
        for (int first = run.first; first < run.last; first += batch) {
            const int count = std::min(batch, run.last - first);
            rows.count = 0;
            for (int pass = 0; pass < (weighting.tangential > 0 ? 2 : 1); ++pass) {
                for (int i = 0; i < count; i += int(hn::Lanes(tag))) {
                    const Vector x = hn::LoadU(tag, &feet.normal_x[first + i]);
                    const Vector y = hn::LoadU(tag, &feet.normal_y[first + i]);
                    const Vector along = all(std::sqrt(weighting.tangential));
                    differentiate(run, samples, feet, weighting, pass == 0 ? x : hn::Mul(along, y),
                                  pass == 0 ? y : hn::Mul(along, hn::Neg(x)), first + i, columns + i);
                }
                rows.append(columns, count, own, residual_column<degree>);
            }
            add_products(rows, own, equations);
        }
    });
}

}  // namespace

void project_on_target(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet,
                       Column& scratch) {
    constexpr std::array by_degree{project_at<2>, project_at<3>, project_at<4>,
                                   project_at<5>, project_at<6>, project_at<7>};
    by_degree[spline.degree - 2](spline, samples, foot_tolerance, feet, scratch);
}

void evaluate_on_target(const MutableSpline& spline, const double* u, int count, double* x, double* y) {
    constexpr std::array by_degree{evaluate_at<2>, evaluate_at<3>, evaluate_at<4>,
                                   evaluate_at<5>, evaluate_at<6>, evaluate_at<7>};
    by_degree[spline.degree - 2](spline, u, count, x, y);
}

void accumulate_on_target(const MutableSpline& spline, std::span<const SpanUnknowns> unknowns, const Samples& samples,
                          const FootPoints& feet, const Weighting& weighting, NormalEquations& equations) {
    constexpr std::array by_degree{accumulate_at<2>, accumulate_at<3>, accumulate_at<4>,
                                   accumulate_at<5>, accumulate_at<6>, accumulate_at<7>};
    by_degree[spline.degree - 2](spline, unknowns, samples, feet, weighting, equations);
}

}  // namespace glyphspline::fitting::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline::fitting {

HWY_EXPORT(project_on_target);
HWY_EXPORT(evaluate_on_target);
HWY_EXPORT(accumulate_on_target);

void project(const MutableSpline& spline, const Samples& samples, double foot_tolerance, FootPoints& feet) {
    thread_local Column scratch;
    HWY_DYNAMIC_DISPATCH(project_on_target)(spline, samples, foot_tolerance, feet, scratch);
}

void evaluate(const MutableSpline& spline, const Column& u, int count, Column& x, Column& y) {
    x.resize(count + column_padding);
    y.resize(count + column_padding);
    HWY_DYNAMIC_DISPATCH(evaluate_on_target)(spline, u.data(), count, x.data(), y.data());
}

void accumulate(const MutableSpline& spline, std::span<const SpanUnknowns> unknowns, const Samples& samples,
                const FootPoints& feet, const Weighting& weighting, NormalEquations& equations) {
    HWY_DYNAMIC_DISPATCH(accumulate_on_target)(spline, unknowns, samples, feet, weighting, equations);
}

}  // namespace glyphspline::fitting
#endif
