#include "fit/solve/end_constraints.hpp"
#include "glyphspline/affine.hpp"

namespace glyphspline::fitting {
namespace {

/// Beside weights that sum to 1, this leaves no motion worth the name.
constexpr double stiffness = 1e5;

void hold(NormalEquations& equations, int unknown, Point direction) {
    equations.at(unknown, unknown) += stiffness * direction.x * direction.x;
    equations.at(unknown + 1, unknown) += stiffness * direction.x * direction.y;
    equations.at(unknown + 1, unknown + 1) += stiffness * direction.y * direction.y;
}

}  // namespace

EndConstraints::Fan::Fan(Point axis, double spread)
    : right(Affine::rotation(-spread)(axis)), left(Affine::rotation(spread)(axis)), rigid(spread == 0) {}

Point EndConstraints::Fan::nearest_direction(Point handle) const {
    if (cross(right, handle) > 0 && cross(handle, left) > 0) return normalized(handle);
    return dot(handle, right) > dot(handle, left) ? right : left;
}

EndConstraints::EndConstraints(const Target& target, const Goal& goal)
    : start_(target.start.axis, target.start.spread),
      end_(-target.end.axis, target.end.spread),
      length_(target.length),
      least_visible_(std::min(4 * goal.no_length, length_ / 16)) {}

double EndConstraints::shortest(const MutableSpline& spline, bool at_end) const {
    // A handle that is much shorter than its span would hide a kink in a hook.
    constexpr double share_of_usual = 0.1;
    const double span = at_end ? 1 - spline.breaks[spline.segment_count() - 1] : spline.breaks[1];
    return std::max(share_of_usual * length_ * span / spline.degree, least_visible_);
}

bool EndConstraints::confine(MutableSpline& spline) const {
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

void EndConstraints::brace(const MutableSpline& spline, const Unknowns& unknowns, NormalEquations& equations) const {
    if (spline.periodic) return;
    constexpr double touching = 1e-6;
    for (const bool at_end : {false, true}) {
        const Fan& fan = at_end ? end_ : start_;
        const std::size_t index = at_end ? spline.points.size() - 2 : 1;
        const Point handle = spline.points[index] - (at_end ? spline.points.back() : spline.points.front());
        const double length = norm(handle);
        const Point direction = handle / length;
        const int unknown = unknowns.of_point[index];
        const Point pull = -Point{equations.gradient[unknown], equations.gradient[unknown + 1]};
        const bool to_the_left = cross(direction, pull) > 0;
        if (fan.rigid || std::abs(cross(direction, to_the_left ? fan.left : fan.right)) < touching) {
            hold(equations, unknown, perpendicular(direction));
        }
        if (length < (1 + touching) * shortest(spline, at_end) && dot(pull, direction) < 0) {
            hold(equations, unknown, direction);
        }
    }
}

}  // namespace glyphspline::fitting
