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
    HWY_ALIGN std::int32_t start_x[max_lanes];
    HWY_ALIGN float start_y[max_lanes];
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

/// What a map makes of the curves in one vector of the table's rows.
template <int Degree, bool Rational>
class MappedCurves {
public:
    HWY_INLINE MappedCurves(const CurveTable& table, std::size_t row, const MapRow (&map)[2]) {
        const FloatTag d;
        const auto load = [&](int column, int ahead = 0)
                              HWY_ATTR { return hn::LoadU(d, table.column(column) + row + ahead); };
        lifted_ = load(CurveTable::lift);
        const Floats x = load(CurveTable::start_x);
        const Floats y = load(CurveTable::start_y);
#pragma GCC unroll 2
        for (int axis = 0; axis < 2; ++axis) {
            const MapRow& to = map[axis];
            start_[axis] = to.linear(x, y) + hn::Set(d, to.offset);
            if constexpr (Degree <= 3) {
                const auto bulge = [&](int power) HWY_ATTR {
                    if (power > Degree) return hn::Zero(d);
                    return to.linear(load(CurveTable::bulge(CurveTable::x, power)),
                                     load(CurveTable::bulge(CurveTable::y, power)));
                };
                const Floats chord = to.linear(load(CurveTable::start_x, 1) - x, load(CurveTable::start_y, 1) - y);
                expand(axis, chord, bulge(2), bulge(3));
            } else {
                speed_[axis] = to.bound(load(CurveTable::speed(CurveTable::x)), load(CurveTable::speed(CurveTable::y)));
                bend_[axis] = to.bound(load(CurveTable::bend(CurveTable::x)), load(CurveTable::bend(CurveTable::y)));
                for (int power = 0; power <= Degree; ++power) {
                    const auto own = [&](CurveTable::Axis of)
                                         HWY_ATTR { return load(CurveTable::coefficient(of, power)); };
                    const Floats weight = Rational ? own(CurveTable::weight) : hn::Set(d, power == 0 ? 1 : 0);
                    coefficients_[axis][power] =
                        hn::MulAdd(weight, hn::Set(d, to.offset), to.linear(own(CurveTable::x), own(CurveTable::y)));
                    if constexpr (Rational) coefficients_[CurveTable::weight][power] = weight;
                }
            }
        }
    }

    /// Chooses the steps, and shifts the curves to suit them.
    HWY_INLINE void step(SteppedCurves<Degree, Rational>& curves) const {
        const FloatTag d;
        const auto lifted = lifted_ > hn::Zero(d);
        const Floats bend = hn::Sqrt(hn::MulAdd(bend_[0], bend_[0], bend_[1] * bend_[1]));
        const Floats needed = hn::Max(hn::Max(speed_[0], speed_[1]) * hn::Set(d, 1 / longest_step),
                                      hn::Sqrt(bend * hn::Set(d, 1 / (8 * flatness_tolerance))));
        const Floats shortfall = hn::IfThenElseZero(bend > hn::Zero(d), hn::Set(d, end_shortfall));
        // An upright line covers nothing, so one piece will do however long it is. A lift has a point in the middle.
        const Floats drawn =
            hn::Max(hn::IfThenElseZero(speed_[0] > hn::Zero(d), hn::Ceil(needed + shortfall)), hn::Set(d, 1));
        const Floats pieces = hn::IfThenElse(lifted, hn::Set(d, 2), drawn);
        const Floats step = hn::Set(d, 2) / (pieces - shortfall);
        hn::Store(hn::ConvertTo(IntTag(), pieces), IntTag(), curves.pieces);
        hn::Store(step, d, curves.step);
        hn::Store(step * pieces * hn::Set(d, -0.5F), d, curves.first_u);
        hn::Store(hn::NearestInt(start_[0] * hn::Set(d, one_pixel)), IntTag(), curves.start_x);
        hn::Store(start_[1], d, curves.start_y);
#pragma GCC unroll 3
        for (int axis = 0; axis < axes; ++axis) {
            const Floats unit = hn::Set(d, axis == CurveTable::x ? one_pixel : 1);
#pragma GCC unroll 8
            for (int power = 0; power <= Degree; ++power) {
                Floats value = coefficients_[axis][power];
                if (power + 2 <= Degree) {
                    const Floats factor = step * step * hn::Set(d, float((power + 2) * (power + 1)) / 12);
                    value = hn::NegMulAdd(factor, coefficients_[axis][power + 2], value);
                }
                value = value * unit;
                if (axis == CurveTable::x && power == 0)
                    value = hn::IfThenElse(lifted, hn::Set(d, Polyline::lifted_x), value);
                hn::Store(value, d, curves.coefficients[axis][power]);
            }
        }
    }

private:
    static constexpr int axes = Rational ? 3 : 2;

    /// From the form that the table has of a path's curve. The derivative lies within its Bézier points.
    HWY_INLINE void expand(int axis, Floats chord, Floats square, Floats cube) {
        const FloatTag d;
        const Floats half = chord * hn::Set(d, 0.5F);
        coefficients_[axis][0] = start_[axis] + half - square;
        coefficients_[axis][1] = half;
        coefficients_[axis][2] = square;
        const Floats swing = hn::Abs(square) * hn::Set(d, 4);
        speed_[axis] = hn::Abs(chord) + swing;
        bend_[axis] = swing + swing;
        if constexpr (Degree == 3) {
            coefficients_[axis][1] = half - cube;
            coefficients_[axis][3] = cube;
            speed_[axis] = hn::Max(hn::Abs(hn::MulAdd(cube, hn::Set(d, 4), chord)) + swing,
                                   hn::Abs(hn::NegMulAdd(cube, hn::Set(d, 8), chord)));
            bend_[axis] = hn::MulAdd(hn::Abs(cube), hn::Set(d, 24), bend_[axis]);
        }
    }

    Floats start_[2];
    Floats coefficients_[axes][Degree + 1];
    Floats speed_[2];  ///< A bound on |dx/dt| and on |dy/dt|.
    Floats bend_[2];   ///< The same for the second derivative; 0 for a line.
    Floats lifted_;
};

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
    line.x[points] = curves.start_x[lane];
    line.y[points++] = curves.start_y[lane];
    Floats index = hn::Iota(d, 1);
    int remaining = curves.pieces[lane] - 1;
    do {
        const Floats u = hn::MulAdd(index, hn::Set(d, curves.step[lane]), hn::Set(d, curves.first_u[lane]));
        Floats scale = hn::Set(d, 1);
        if constexpr (Rational) scale = scale / horner(curves.coefficients[CurveTable::weight], lane, u);
        hn::StoreU(hn::NearestInt(horner(curves.coefficients[CurveTable::x], lane, u) * scale), IntTag(),
                   line.x + points);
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
    const MapRow map[2] = {{float(a), float(c), float(e)}, {float(b), float(d), float(f)}};
    const std::size_t lanes = hn::Lanes(FloatTag());
    Polyline line;
    int points = 0;
    // Roots and a division make a vector's steps slow to come, so those of the next are chosen meanwhile.
    SteppedCurves<Degree, Rational> curves[2];
    for (std::size_t row = 0, next = 0; row < table.rows() + lanes; row += lanes, next = 1 - next) {
        if (row < table.rows()) MappedCurves<Degree, Rational>(table, row, map).step(curves[next]);
        const int count = row == 0 ? 0 : int(std::min(lanes, table.rows() + lanes - row));
        for (int lane = 0; lane < count; ++lane) points = append_curve(curves[1 - next], lane, line, points, cells);
    }
    accumulate(line, points, cells);
}

}  // namespace glyphspline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
