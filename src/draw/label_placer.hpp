#pragma once

#include <map>
#include <span>
#include <string_view>
#include <utility>

#include "draw/canvas.hpp"

namespace glyphspline {

/// Puts each label beside its point, where it covers the least of what is already there. All is in pixels.
class LabelPlacer {
public:
    /// Labels stay within `room`.
    LabelPlacer(Canvas& canvas, const Box& room) : canvas_(canvas), room_(room) {}

    void avoid_line(std::span<const Point> polyline);
    void avoid_marker(Point center);

    /// Among equally clear places it takes the one nearest to the direction `preferred`, and at least `gap` away.
    void write(Point anchor, Point preferred, std::string_view text, Lettering lettering, double gap = 6);

private:
    using Cell = std::pair<long, long>;

    void occupy(const Box& box, double cost);
    [[nodiscard]] double cost_of(const Box& box) const;

    Canvas& canvas_;
    Box room_;
    std::map<Cell, double> costs_;
};

}  // namespace glyphspline
