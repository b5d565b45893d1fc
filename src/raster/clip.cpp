// Floats cannot place an edge that belongs to a curve thousands of pixels long. Such curves are cut down here, in
// doubles. A part that lies wholly to one side of the window gives way to lines along that side.

#include <algorithm>
#include <optional>

#include "geometry/regions.hpp"
#include "geometry/segments.hpp"
#include "raster/curve_table.hpp"

namespace glyphspline {
namespace {

Bezier mapped(const Bezier& curve, const Affine& map) {
    return with_points(curve, [&](int i) { return map(curve[i]); });
}

class ClippedLoop {
public:
    ClippedLoop(const Box& window, double reach) : window_(window), reach_(reach) {}

    void add(const Bezier& curve) {
        const Box box = control_box(curve);
        if (!overlap(box, window_)) {
            line_to(clamped(curve.start()));
            line_to(clamped(curve.end()));
        } else if (box.longer_side() <= reach_) {
            line_to(curve.start());
            curves_.push_back(curve);
            pen_ = curve.end();
        } else {
            const auto [first, second] = split(curve, 0.5);
            add(first);
            add(second);
        }
    }

    std::vector<Bezier> closed() && {
        if (!curves_.empty()) line_to(curves_.front().start());
        return std::move(curves_);
    }

private:
    [[nodiscard]] Point clamped(Point point) const {
        return {std::clamp(point.x, window_.min.x, window_.max.x), std::clamp(point.y, window_.min.y, window_.max.y)};
    }

    void line_to(Point point) {
        if (pen_ && *pen_ != point) curves_.push_back({*pen_, point});
        pen_ = point;
    }

    Box window_;
    double reach_;
    std::vector<Bezier> curves_;
    std::optional<Point> pen_;
};

}  // namespace

BezierLoops clip(const BezierLoops& chains, const Affine& to_pixels, const Box& window, double reach) {
    BezierLoops result;
    for (const std::vector<Bezier>& chain : chains) {
        ClippedLoop clipped(window, reach);
        for (const Bezier& curve : chain) clipped.add(mapped(curve, to_pixels));
        result.push_back(std::move(clipped).closed());
        if (result.back().empty()) result.pop_back();
    }
    return result;
}

}  // namespace glyphspline
