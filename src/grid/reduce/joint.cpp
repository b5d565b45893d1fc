#include "grid/reduce/joint.hpp"

#include "fit/source/turning.hpp"
#include "glyphspline/affine.hpp"
#include "grid/pieces.hpp"

namespace glyphspline::grid {
namespace {

constexpr double corner_turn = radians(10);  // As in a fit.

/// `onward` goes straight on from the neighbour as it was, and `new_onward` as it is.
End smooth_end(Point at, Point inward, bool was_line, Point onward, Point new_onward) {
    if (is_axis_aligned(inward) && (!was_line || inward == onward)) return {at, inward, Tangent::axis_aligned};
    const double kink = angle_between(onward, inward);
    const Point between = Affine::rotation(kink / 2)(new_onward);
    return {at, between, std::abs(kink) > 4 * unseen_kink ? Tangent::preferred : Tangent::required};
}

}  // namespace

Side leaving(const Bezier& segment) {
    return {start_direction(segment), segment.degree() == 1};
}

Side arriving(const Bezier& segment) {
    return {end_direction(segment), segment.degree() == 1};
}

bool Joint::is_corner() const {
    return turn() > corner_turn;
}

bool Joint::allows(Side new_before, Side new_after) const {
    if (is_corner() || (before.is_line && after.is_line && new_before.is_line && new_after.is_line)) return true;
    return Joint{at, new_before, new_after}.turn() <= std::max(turn() + 1e-9, unseen_kink);
}

End Joint::start(Side new_before, Point towards) const {
    if (is_corner()) return {at, normalized(towards - at)};
    return smooth_end(at, after.direction, after.is_line, before.direction, new_before.direction);
}

End Joint::end(Point towards) const {
    if (is_corner()) return {at, normalized(towards - at)};
    return smooth_end(at, -before.direction, before.is_line, -after.direction, -after.direction);
}

bool ripples(std::span<const Bezier> fit, std::span<const Bezier> replaced) {
    constexpr double most_added = 0.2;  // In radians.
    return fitting::total_turning(fit, false, {}) > fitting::total_turning(replaced, false, {}) + most_added;
}

std::vector<Bezier> to_beziers(const GridCurve& curve) {
    GridContour contour{.closed = false};
    for (const Point point : curve.points()) contour.points.push_back({point, false});
    contour.points.front().on_curve = contour.points.back().on_curve = true;
    return to_beziers(contour, Curves(curve.state().spline.degree));
}

}  // namespace glyphspline::grid
