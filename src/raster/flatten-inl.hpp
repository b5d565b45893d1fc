// From curves to a polyline that encloses the same area, piece by piece.
//
// A chord over a step h of the parameter falls short of its curve C by h² C″ / 12 on average, so points are taken from
// C - h² C″ / 12 instead. The ends of a curve stay where they are; the steps next to them are shorter by √2, which
// balances those pieces too. For a rational curve all this happens before the division by the weight.

// Included once for each vector target.
#if defined(GLYPHSPLINE_RASTER_FLATTEN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GLYPHSPLINE_RASTER_FLATTEN_INL
#undef GLYPHSPLINE_RASTER_FLATTEN_INL
#else
#define GLYPHSPLINE_RASTER_FLATTEN_INL
#endif

#include <algorithm>
#include <numbers>

#include "raster/accumulate-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace glyphspline::HWY_NAMESPACE {

inline constexpr float flatness_tolerance = 0.025F;  ///< In pixels, before the shift.
inline constexpr float longest_step = 0.96F;         ///< In pixels. The shift can lengthen a piece by the rest.
inline constexpr float end_shortfall = 2 - std::numbers::sqrt2_v<float>;  ///< In steps, of both ends together.

/// One vector of curves, mapped and shifted, with their steps chosen.
template <int Degree, bool Rational>
struct SteppedCurves {
    HWY_ALIGN float start[2][max_lanes];
    HWY_ALIGN float coefficients[Rational ? 3 : 2][Degree + 1][max_lanes];
    HWY_ALIGN float step[max_lanes];
    HWY_ALIGN float first_u[max_lanes];
    HWY_ALIGN std::int32_t pieces[max_lanes];
};

/// A row of an affine map: one coordinate of its result.
struct MapRow {
    float x, y, offset;

    [[nodiscard]] HWY_INLINE Floats linear(Floats along_x, Floats along_y) const {
        return hn::MulAdd(hn::Set(FloatTag(), x), along_x, hn::Set(FloatTag(), y) * along_y);
    }
    [[nodiscard]] HWY_INLINE Floats bound(Floats along_x, Floats along_y) const {
        return MapRow{std::abs(x), std::abs(y), 0}.linear(along_x, along_y);
    }
};

template <int Degree, bool Rational>
HWY_INLINE void choose_steps(const CurveTable& table, std::size_t row, const MapRow (&map)[2],
                             SteppedCurves<Degree, Rational>& curves) {
    const FloatTag d;
    const auto load = [&](int column) HWY_ATTR { return hn::LoadU(d, table.column(column) + row); };
    const auto bound = [&](int axis, int column) HWY_ATTR { return map[axis].bound(load(column), load(column + 1)); };
    const Floats speed_x = bound(0, CurveTable::speed_x);
    const Floats speed = hn::Max(speed_x, bound(1, CurveTable::speed_x));
    const Floats bend_x = bound(0, CurveTable::bend_x);
    const Floats bend_y = bound(1, CurveTable::bend_x);
    const Floats bend = hn::Sqrt(hn::MulAdd(bend_x, bend_x, bend_y * bend_y));

    const Floats needed =
        hn::Max(speed * hn::Set(d, 1 / longest_step), hn::Sqrt(bend * hn::Set(d, 1 / (8 * flatness_tolerance))));
    const Floats shortfall = hn::IfThenElseZero(bend > hn::Zero(d), hn::Set(d, end_shortfall));
    // An upright line covers nothing, so one piece will do however long it is.
    const Floats pieces =
        hn::Max(hn::IfThenElseZero(speed_x > hn::Zero(d), hn::Ceil(needed + shortfall)), hn::Set(d, 1));
    const Floats step = hn::Set(d, 2) / (pieces - shortfall);
    hn::Store(hn::ConvertTo(IntTag(), pieces), IntTag(), curves.pieces);
    hn::Store(step, d, curves.step);
    hn::Store(step * pieces * hn::Set(d, -0.5F), d, curves.first_u);
}

template <int Degree, bool Rational>
HWY_INLINE void map_and_shift(const CurveTable& table, std::size_t row, const MapRow (&map)[2],
                              SteppedCurves<Degree, Rational>& curves) {
    const FloatTag d;
    const auto load = [&](int column) HWY_ATTR { return hn::LoadU(d, table.column(column) + row); };
    const Floats step = hn::Load(d, curves.step);
    const auto shifted = [&](CurveTable::Axis axis, int power) HWY_ATTR {
        const Floats own = load(table.coefficient(axis, power));
        if (power + 2 > Degree) return own;
        const Floats factor = step * step * hn::Set(d, float((power + 2) * (power + 1)) / 12);
        return hn::NegMulAdd(factor, load(table.coefficient(axis, power + 2)), own);
    };
#pragma GCC unroll 8
    for (int power = 0; power <= Degree; ++power) {
        const Floats x = shifted(CurveTable::x, power);
        const Floats y = shifted(CurveTable::y, power);
        const Floats weight = Rational ? shifted(CurveTable::weight, power) : hn::Set(d, power == 0 ? 1 : 0);
        for (int axis = 0; axis < 2; ++axis) {
            const Floats value = hn::MulAdd(weight, hn::Set(d, map[axis].offset), map[axis].linear(x, y));
            hn::Store(value, d, curves.coefficients[axis][power]);
        }
        if constexpr (Rational) hn::Store(weight, d, curves.coefficients[CurveTable::weight][power]);
    }
    const auto start = [&](int axis) HWY_ATTR {
        return map[axis].linear(load(CurveTable::start_x), load(CurveTable::start_y)) + hn::Set(d, map[axis].offset);
    };
    const auto lifted = load(CurveTable::lift) > hn::Zero(d);
    hn::Store(hn::IfThenElse(lifted, hn::Set(d, Polyline::lifted_x), start(0)), d, curves.start[0]);
    hn::Store(start(1), d, curves.start[1]);
}

template <int Order>
HWY_INLINE Floats horner(const float (&coefficients)[Order][max_lanes], int lane, Floats u) {
    Floats sum = hn::Set(FloatTag(), coefficients[Order - 1][lane]);
#pragma GCC unroll 8
    for (int power = Order - 2; power >= 0; --power) {
        sum = hn::MulAdd(sum, u, hn::Set(FloatTag(), coefficients[power][lane]));
    }
    return sum;
}

/// Appends a curve to the `points` that `line` has, all but its end. A full batch goes to the cells.
template <int Degree, bool Rational>
HWY_INLINE int append_curve(const SteppedCurves<Degree, Rational>& curves, int lane, Polyline& line, int points,
                            const Cells& cells) {
    const FloatTag d;
    const int lanes = int(hn::Lanes(d));
    line.x[points] = curves.start[0][lane];
    line.y[points++] = curves.start[1][lane];
    Floats index = hn::Iota(d, 1);
    int remaining = curves.pieces[lane] - 1;
    do {
        const Floats u = hn::MulAdd(index, hn::Set(d, curves.step[lane]), hn::Set(d, curves.first_u[lane]));
        Floats scale = hn::Set(d, 1);
        if constexpr (Rational) scale = scale / horner(curves.coefficients[CurveTable::weight], lane, u);
        hn::StoreU(horner(curves.coefficients[CurveTable::x], lane, u) * scale, d, line.x + points);
        hn::StoreU(horner(curves.coefficients[CurveTable::y], lane, u) * scale, d, line.y + points);
        points += std::min(remaining, lanes);
        if (HWY_UNLIKELY(points >= Polyline::batch)) {
            accumulate(line, points, cells);
            line.x[0] = line.x[points - 1];
            line.y[0] = line.y[points - 1];
            points = 1;
        }
        index = index + hn::Set(d, float(lanes));
        remaining -= lanes;
    } while (remaining > 0);
    return points;
}

template <int Degree, bool Rational>
void flatten(const CurveTable& table, const Affine& to_pixels, const Cells& cells) {
    const auto [a, b, c, d, e, f] = to_pixels;
    const MapRow in_pixels[2] = {{float(a), float(c), float(e)}, {float(b), float(d), float(f)}};
    const MapRow for_polyline[2] = {{float(a * one_pixel), float(c * one_pixel), float(e * one_pixel)}, in_pixels[1]};
    const std::size_t lanes = hn::Lanes(FloatTag());
    Polyline line;
    int points = 0;
    for (std::size_t row = 0; row < table.rows(); row += lanes) {
        SteppedCurves<Degree, Rational> curves;
        choose_steps(table, row, in_pixels, curves);
        map_and_shift(table, row, for_polyline, curves);
        const int count = int(std::min(lanes, table.rows() - row));
        for (int lane = 0; lane < count; ++lane) points = append_curve(curves, lane, line, points, cells);
    }
    accumulate(line, points, cells);
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
