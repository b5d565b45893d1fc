#include "fit/samples.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fit/samples.cpp"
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
    int span = 0;
    std::array<Point, degree + 1> points;
    std::array<double, 2 * degree> knots;

    /// De Boor's algorithm at `level` blends points i and i + 1 between knots i + level and i + degree.
    std::array<std::array<double, degree>, degree> inverse_width;

    [[nodiscard]] HWY_INLINE Vector share(Vector u, int level, int i) const {
        return hn::Mul(hn::Sub(u, all(knots[i + level])), all(inverse_width[level][i]));
    }
};

template <int degree, class Visitor>
HWY_INLINE void for_each_run(const Draft& draft, const double* parameters, int count, Visitor&& visit) {
    const int segments = draft.segment_count();
    int segment = 0;
    double period = draft.periodic ? std::floor(parameters[0]) : 0;
    SpanRun<degree> run;
    for (; run.last < count; ++segment) {
        if (segment == segments) segment = 0, ++period;
        const bool takes_the_rest = !draft.periodic && segment == segments - 1;
        const double end = draft.breaks[segment + 1] + period;
        run.first = run.last;
        while (run.last < count && (takes_the_rest || parameters[run.last] < end)) ++run.last;
        if (run.first == run.last) continue;
        run.span = draft.span_of(segment);
        for (int i = 0; i <= degree; ++i) run.points[i] = draft.points[draft.point_index(run.span + i)];
        for (int i = 0; i < 2 * degree; ++i) run.knots[i] = draft.knot(run.span - degree + 1 + i) + period;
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
double project_once(const Draft& draft, const Samples& samples, double slip, Feet& feet, double* moved) {
    Vector worst = hn::Zero(tag);
    for_each_run<degree>(draft, feet.parameter.data(), samples.count, [&](const SpanRun<degree>& run) HWY_ATTR {
        const Vector reach = all((run.knots[degree + 1] - run.knots[degree - 2]) / 4);
        for (int at = run.first; at < run.last; at += int(hn::Lanes(tag))) {
            const Vector u = hn::LoadU(tag, &feet.parameter[at]);
            Vector x[degree + 1], y[degree + 1], dx, dy;
            for (int i = 0; i <= degree; ++i) x[i] = all(run.points[i].x), y[i] = all(run.points[i].y);
            HWY_UNROLL(7)
            for (int level = 0; level < degree; ++level) {
                HWY_UNROLL(7)
                for (int i = 0; i < degree - level; ++i) {
                    const Vector share = run.share(u, level, i);
                    dx = hn::Sub(x[i + 1], x[i]);
                    dy = hn::Sub(y[i + 1], y[i]);
                    x[i] = hn::MulAdd(share, dx, x[i]);
                    y[i] = hn::MulAdd(share, dy, y[i]);
                }
            }
            // The last leg of de Boor's triangle is the tangent.
            const Vector inverse_leg = hn::Div(all(1), hn::Sqrt(hn::MulAdd(dx, dx, hn::MulAdd(dy, dy, all(1e-200)))));
            dx = hn::Mul(dx, inverse_leg);
            dy = hn::Mul(dy, inverse_leg);
            const Vector off_x = hn::Sub(hn::LoadU(tag, &samples.x[at]), x[0]);
            const Vector off_y = hn::Sub(hn::LoadU(tag, &samples.y[at]), y[0]);
            const Vector along = hn::MulAdd(off_x, dx, hn::Mul(off_y, dy));
            const Vector across = hn::MulSub(off_y, dx, hn::Mul(off_x, dy));
            const Vector excess = hn::Max(hn::Sub(hn::Abs(along), all(slip)), hn::Zero(tag));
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
void project_at(const Draft& draft, const Samples& samples, double slip, Feet& feet, Column& scratch) {
    constexpr int most_steps = 6;
    scratch.resize(samples.count + column_padding);
    for (int step = 0; step < most_steps; ++step) {
        const double worst = project_once<degree>(draft, samples, slip, feet, scratch.data());
        double lowest = draft.periodic ? std::max(-1.0, std::min(1.0, scratch[0])) : 0;
        const double highest = lowest + 1;
        for (int i = 0; i < samples.count; ++i) {
            lowest = std::max(lowest, scratch[i]);
            feet.parameter[i] = std::min(highest, lowest);
        }
        if (worst == 0) break;
    }
}

/// The columns of one span's Jacobian: x and y of each point, then the knots, then the residual.
template <int degree>
constexpr int knot_column = 2 * (degree + 1);
template <int degree>
constexpr int residual_column = knot_column<degree> + 2 * degree;

/// De Boor's algorithm on the points' heights above the sample gives the residual. Run backwards, it gives the
/// derivatives by the points, which are the basis functions, and by the knots.
template <int degree>
HWY_INLINE void differentiate(const SpanRun<degree>& run, const Samples& samples, const Feet& feet, double emphasis,
                              int at, double* columns, int stride) {
    const Vector u = hn::LoadU(tag, &feet.parameter[at]);
    const Vector normal_x = hn::LoadU(tag, &feet.normal_x[at]);
    const Vector normal_y = hn::LoadU(tag, &feet.normal_y[at]);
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
    basis[0] = hn::Sqrt(hn::Mul(hn::LoadU(tag, &samples.weight[at]), all(emphasis)));
    hn::StoreU(hn::Mul(basis[0], height[0]), tag, columns + residual_column<degree> * stride);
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
        hn::StoreU(hn::Mul(basis[i], normal_x), tag, columns + 2 * i * stride);
        hn::StoreU(hn::Mul(basis[i], normal_y), tag, columns + (2 * i + 1) * stride);
    }
    for (int i = 0; i < 2 * degree; ++i) hn::StoreU(by_knot[i], tag, columns + (knot_column<degree> + i) * stride);
}

constexpr int batch = 24;   // samples
constexpr int widest = 32;  // columns, rounded up to whole vectors

/// The columns that belong to unknowns.
struct FreeColumns {
    int count = 0;
    std::array<int, widest> column;
    std::array<int, widest> unknown;

    void add(int its_column, int its_unknown) {
        column[count] = its_column;
        unknown[count++] = its_unknown;
    }
};

/// Adds the products of every pair of columns, summed over `count` samples.
void add_products(const double* columns, int count, const FreeColumns& free, NormalEquations& equations) {
    HWY_ALIGN double rows[batch][widest];
    HWY_ALIGN double products[widest][widest];
    const int lanes = int(hn::Lanes(tag));
    for (int sample = 0; sample < count; ++sample)
        hn::Store(hn::Zero(tag), tag, &rows[sample][(free.count - 1) / lanes * lanes]);
    for (int i = 0; i < free.count; ++i) {
        for (int sample = 0; sample < count; ++sample) rows[sample][i] = columns[free.column[i] * batch + sample];
    }
    constexpr int block = 4;
    for (int row = 0; row < free.count; row += block) {
        for (int column = 0; column < std::min(row + block, free.count); column += lanes) {
            Vector sums[block];
            for (Vector& sum : sums) sum = hn::Zero(tag);
            for (int sample = 0; sample < count; ++sample) {
                const Vector entries = hn::Load(tag, &rows[sample][column]);
                for (int i = 0; i < block; ++i) sums[i] = hn::MulAdd(all(rows[sample][row + i]), entries, sums[i]);
            }
            for (int i = 0; i < block; ++i) hn::Store(sums[i], tag, &products[row + i][column]);
        }
    }
    const int residual = free.count - 1;
    for (int i = 0; i < residual; ++i) {
        const int a = free.unknown[i];
        equations.gradient[a] += products[residual][i];
        equations.at(a, a) += products[i][i];
        for (int j = 0; j < i; ++j) {
            // A repeated knot has two columns, whose product appears twice on the diagonal.
            const int b = free.unknown[j];
            equations.at(std::max(a, b), std::min(a, b)) += a == b ? 2 * products[i][j] : products[i][j];
        }
    }
}

template <int degree>
void accumulate_at(const Draft& draft, const Unknowns& unknowns, const Samples& samples, const Feet& feet,
                   double emphasis, NormalEquations& equations) {
    for_each_run<degree>(draft, feet.parameter.data(), samples.count, [&](const SpanRun<degree>& run) HWY_ATTR {
        FreeColumns free;
        for (int i = 0; i <= degree; ++i) {
            const int x = unknowns.of_point[draft.point_index(run.span + i)];
            if (x != Unknowns::fixed) free.add(2 * i, x), free.add(2 * i + 1, x + 1);
        }
        for (int i = 0; i < 2 * degree; ++i) {
            const int knot = unknowns.of_break[draft.knot_source(run.span - degree + 1 + i).break_index];
            if (knot != Unknowns::fixed) free.add(knot_column<degree> + i, knot);
        }
        free.add(residual_column<degree>, Unknowns::fixed);
        HWY_ALIGN double columns[widest * batch];
        for (int first = run.first; first < run.last; first += batch) {
            const int count = std::min(batch, run.last - first);
            for (int i = 0; i < count; i += int(hn::Lanes(tag))) {
                differentiate(run, samples, feet, emphasis, first + i, columns + i, batch);
            }
            add_products(columns, count, free, equations);
        }
    });
}

}  // namespace

void project_on_target(const Draft& draft, const Samples& samples, double slip, Feet& feet, Column& scratch) {
    constexpr std::array by_degree{project_at<2>, project_at<3>, project_at<4>,
                                   project_at<5>, project_at<6>, project_at<7>};
    by_degree[draft.degree - 2](draft, samples, slip, feet, scratch);
}

void accumulate_on_target(const Draft& draft, const Unknowns& unknowns, const Samples& samples, const Feet& feet,
                          double emphasis, NormalEquations& equations) {
    constexpr std::array by_degree{accumulate_at<2>, accumulate_at<3>, accumulate_at<4>,
                                   accumulate_at<5>, accumulate_at<6>, accumulate_at<7>};
    by_degree[draft.degree - 2](draft, unknowns, samples, feet, emphasis, equations);
}

}  // namespace glyphspline::fitting::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline::fitting {

HWY_EXPORT(project_on_target);
HWY_EXPORT(accumulate_on_target);

void project(const Draft& draft, const Samples& samples, double slip, Feet& feet, Column& scratch) {
    HWY_DYNAMIC_DISPATCH(project_on_target)(draft, samples, slip, feet, scratch);
}

void accumulate(const Draft& draft, const Unknowns& unknowns, const Samples& samples, const Feet& feet, double emphasis,
                NormalEquations& equations) {
    HWY_DYNAMIC_DISPATCH(accumulate_on_target)(draft, unknowns, samples, feet, emphasis, equations);
}

}  // namespace glyphspline::fitting
#endif
