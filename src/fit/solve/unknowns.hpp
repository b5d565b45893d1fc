#pragma once

#include <array>
#include <span>
#include <vector>

#include "fit/solve/mutable_spline.hpp"

namespace glyphspline::fitting {

enum class Knots { fixed, free };

/// The unknowns that shape one span, in rising order. A column is one of the span's own variables: the x and y of each
/// of its points, then its knots.
struct SpanUnknowns {
    struct Entry {
        int unknown;
        int column;
    };
    int count = 0;
    std::array<Entry, std::size_t{4} * max_order> entries;
};

/// Numbers the free coordinates of splines that share their knots, and those knots, in their order along the curves, so
/// that the equations are banded.
class Unknowns {
public:
    static constexpr int fixed = -1;

    /// Renumbers, for so many splines of this form. The ends of an open one are fixed, and so is a periodic one's first
    /// knot.
    void assign(const MutableSpline& spline, int curve_count, Knots knots);

    /// The point's x; the next unknown is its y.
    [[nodiscard]] int of_point(int curve, int index) const {
        return of_point_[index] == fixed ? fixed : of_point_[index] + 2 * curve;
    }

    [[nodiscard]] int of_break(int index) const { return of_break_[index]; }

    [[nodiscard]] std::span<const SpanUnknowns> of_segments(int curve) const {
        return std::span(of_segment_).subspan(std::size_t(curve) * segment_count_, segment_count_);
    }

    int count = 0;

    /// For each unknown, the first and the last that the factored matrix couples it with. The band is as wide as the
    /// matrix only for the last few unknowns of periodic splines.
    std::vector<int> first_coupled;
    std::vector<int> last_coupled;

private:
    void list_span(const MutableSpline& spline, int curve, int span, Knots knots, SpanUnknowns& list) const;

    int segment_count_ = 0;
    std::vector<int> of_point_;
    std::vector<int> of_break_;
    std::vector<SpanUnknowns> of_segment_;
};

}  // namespace glyphspline::fitting
