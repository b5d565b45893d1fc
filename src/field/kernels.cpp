#include "field/kernels.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace glyphspline::field::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <bool with_offsets>
HWY_INLINE void measure_chord(const Chord& chord, double reach, const Band band) {
    const hn::CappedTag<float, Band::alignment> d;
    const int lanes = int(hn::Lanes(d));
    const auto whole = [](double value, int least, int most) { return int(std::clamp<double>(value, least, most)); };
    const Point middle = (chord.start + chord.end) / 2;
    const Point half = (chord.end - chord.start) / 2;
    const Point extent{std::abs(half.x) + reach, std::abs(half.y) + reach};
    const int top = whole(middle.y - extent.y + 1, band.top, band.top + band.rows);
    const int bottom = whole(middle.y + extent.y + 1, band.top, band.top + band.rows);
    if (top == bottom) return;
    const int left = whole(middle.x - extent.x + 1, 0, band.width);
    const int right = whole(middle.x + extent.x + 1, 0, band.width);

    const double half_length = norm(half);
    const Point direction = half_length > 0 ? half / half_length : Point{1, 0};
    const auto cosine = hn::Set(d, float(direction.x));
    const auto sine = hn::Set(d, float(direction.y));
    const auto end = hn::Set(d, float(half_length));
    // Of two chords whose nearest point is the vertex that they share, the one that faces the texel must win.
    const auto bias = hn::Set(d, 1 + 0x1p-8F);

    for (int x = left / lanes * lanes; x < right; x += lanes) {
        const auto dx = hn::Iota(d, 0) + hn::Set(d, float(x - middle.x));
        const auto along_row = dx * cosine;
        const auto across_row = dx * sine;
        auto dy = hn::Set(d, float(top - middle.y));
        std::size_t at = chord.color * band.plane + (top - band.top) * band.stride + x;
        for (int y = top; y < bottom; ++y, at += band.stride, dy = dy + hn::Set(d, 1.0F)) {
            const auto offset = hn::MulSub(dy, cosine, across_row);
            const auto beyond = hn::Max(hn::Abs(hn::MulAdd(dy, sine, along_row)) - end, hn::Zero(d));
            const auto square = hn::MulAdd(with_offsets ? bias * beyond : beyond, beyond, offset * offset);
            const auto known = hn::LoadU(d, band.squares + at);
            hn::StoreU(hn::Min(square, known), d, band.squares + at);
            if constexpr (with_offsets) {
                hn::StoreU(hn::IfThenElse(square < known, offset, hn::LoadU(d, band.offsets + at)), d,
                           band.offsets + at);
            }
        }
    }
}

void measure_chords_vectors(std::span<const Chord> chords, double reach, const Band& band) {
    for (const Chord& chord : chords) {
        if (band.offsets) {
            measure_chord<true>(chord, reach, band);
        } else {
            measure_chord<false>(chord, reach, band);
        }
    }
}

CellSamples reconstruct_vectors(const CellCorners& corners) {
    const hn::CappedTag<float, samples_per_side> d;
    constexpr float pitch = 1.0F / samples_per_side;
    CellSamples ink = 0;
    for (int x = 0; x < samples_per_side; x += int(hn::Lanes(d))) {
        const auto u = (hn::Iota(d, 0) + hn::Set(d, float(x) + 0.5F)) * hn::Set(d, pitch);
        const auto along = [&](float from, float to)
                               HWY_ATTR { return hn::MulAdd(u, hn::Set(d, to - from), hn::Set(d, from)); };
        std::array<hn::Vec<decltype(d)>, 3> top{};
        std::array<hn::Vec<decltype(d)>, 3> rise{};
        for (int channel = 0; channel < 3; ++channel) {
            top[channel] = along(corners[channel][0], corners[channel][1]);
            rise[channel] = along(corners[channel][2], corners[channel][3]) - top[channel];
        }
        for (int y = 0; y < samples_per_side; ++y) {
            const auto v = hn::Set(d, (float(y) + 0.5F) * pitch);
            const auto red = hn::MulAdd(v, rise[0], top[0]);
            const auto green = hn::MulAdd(v, rise[1], top[1]);
            const auto blue = hn::MulAdd(v, rise[2], top[2]);
            const auto median = hn::Max(hn::Min(red, green), hn::Min(hn::Max(red, green), blue));
            std::array<std::uint8_t, 8> bits{};
            hn::StoreMaskBits(d, median > hn::Zero(d), bits.data());
            ink |= CellSamples{bits[0]} << (y * samples_per_side + x);
        }
    }
    return ink;
}

}  // namespace glyphspline::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace glyphspline::field {

HWY_EXPORT(measure_chords_vectors);
HWY_EXPORT(reconstruct_vectors);

void measure_chords(std::span<const Chord> chords, double reach, const Band& band) {
    HWY_DYNAMIC_DISPATCH(measure_chords_vectors)(chords, reach, band);
}

CellSamples reconstruct(const CellCorners& corners) {
    return HWY_DYNAMIC_DISPATCH(reconstruct_vectors)(corners);
}

}  // namespace glyphspline::field
#endif
