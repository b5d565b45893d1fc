#pragma once

#include <array>
#include <span>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline::bench {

/// A glyph cut at corners and long lines as we cut it. The peers are free to kink there.
struct CutGlyph {
    CutGlyph(const Glyph& glyph, double em);

    std::vector<std::vector<Bezier>> curves;
    std::size_t lines = 0;  ///< Each costs any peer one point.
};

/// A curve as one exact spline, ready for SISL's Lyche-Mørken knot removal.
class SislCurve {
public:
    enum class Spans { by_arc, by_handle };

    /// SISL bounds each coordinate, so the first of these times a tolerance keeps the distance within it. Its bound is
    /// cautious, and a caller who checks the results may try the others.
    static constexpr std::array factors{0.7071, 1.0, 1.4, 2.0, 2.8, 4.0, 6.0};

    /// `degree` is no lower than the segments'.
    SislCurve(std::vector<Bezier> segments, int degree);

    /// Both call SISL once. The first only counts the control points that it leaves, less one.
    std::size_t count_points(Spans spans, double tolerance) const;
    [[nodiscard]] Spline remove_knots(Spans spans, double tolerance) const;

private:
    template <class Take>
    auto with_result(Spans spans, double tolerance, Take take) const;

    int degree_;
    std::vector<double> coordinates_;
    std::array<std::vector<double>, 2> knots_;  ///< For each of Spans.
};

}  // namespace glyphspline::bench
