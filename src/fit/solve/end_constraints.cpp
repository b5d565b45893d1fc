// An active-set method with projection. A step holds a handle against each limit that it touches and is pressed into,
// and a handle that the step takes past another limit is projected back.

#include "fit/solve/end_constraints.hpp"

#include "glyphspline/affine.hpp"

namespace glyphspline::fitting {

EndConstraints::InwardCone::InwardCone(Point axis, double spread)
    : right(Affine::rotation(-spread)(axis)), left(Affine::rotation(spread)(axis)), rigid(spread == 0) {}

Point EndConstraints::InwardCone::nearest_direction(Point handle) const {
    if (cross(right, handle) > 0 && cross(handle, left) > 0) return normalized(handle);
    return dot(handle, right) > dot(handle, left) ? right : left;
}

EndConstraints::EndConstraints(TangentCone start, TangentCone end, double length, double no_length)
    : start_(start.axis, start.spread),
      end_(-end.axis, end.spread),
      length_(length),
      least_visible_(std::min(4 * no_length, length_ / 16)) {}

double EndConstraints::shortest(const MutableSpline& spline, bool at_end) const {
    // A handle that is much shorter than its span would hide a kink in a hook.
    constexpr double share_of_usual = 0.1;
    const double span = at_end ? 1 - spline.breaks[spline.segment_count() - 1] : spline.breaks[1];
    return std::max(share_of_usual * length_ * span / spline.degree, least_visible_);
}

bool EndConstraints::project(MutableSpline& spline) const {
    if (spline.periodic) return true;
    const Point first = spline.points.front();
    const Point last = spline.points.back();
    Point& after_first = spline.points[1];
    Point& before_last = spline.points[spline.points.size() - 2];
    const Point leaving = start_.nearest_direction(after_first - first);
    const Point arriving = end_.nearest_direction(before_last - last);
    if (spline.points.size() == 3) {
        // The one free point serves both ends.
        const double sine = cross(leaving, arriving);
        const double reach = cross(last - first, arriving) / sine;
        if (!(reach >= shortest(spline, false) && cross(last - first, leaving) / sine >= shortest(spline, true))) {
            return false;
        }
        after_first = first + reach * leaving;
        return reach < 2 * length_;
    }
    after_first = first + std::max(dot(after_first - first, leaving), shortest(spline, false)) * leaving;
    before_last = last + std::max(dot(before_last - last, arriving), shortest(spline, true)) * arriving;
    return true;
}

void EndConstraints::hold_active(const MutableSpline& spline, int curve, Model& model) const {
    if (spline.periodic) return;
    constexpr double touching = 1e-6;
    for (const bool at_end : {false, true}) {
        const InwardCone& cone = at_end ? end_ : start_;
        const int index = at_end ? int(spline.points.size()) - 2 : 1;
        const Point handle = spline.points[index] - (at_end ? spline.points.back() : spline.points.front());
        const double length = norm(handle);
        const Point direction = handle / length;
        const Point pull = model.descent_direction(curve, index);
        const bool to_the_left = cross(direction, pull) > 0;
        if (cone.rigid || std::abs(cross(direction, to_the_left ? cone.left : cone.right)) < touching) {
            model.hold(curve, index, perpendicular(direction));
        }
        if (length < (1 + touching) * shortest(spline, at_end) && dot(pull, direction) < 0) {
            model.hold(curve, index, direction);
        }
    }
}

}  // namespace glyphspline::fitting
