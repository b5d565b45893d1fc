#include "fit/handles.hpp"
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

Handles::Fan::Fan(Point axis, double spread)
    : right(Affine::rotation(-spread)(axis)), left(Affine::rotation(spread)(axis)), rigid(spread == 0) {}

Point Handles::Fan::nearest_direction(Point handle) const {
    if (cross(right, handle) > 0 && cross(handle, left) > 0) return normalized(handle);
    return dot(handle, right) > dot(handle, left) ? right : left;
}

Handles::Handles(const Track& track, const Goal& goal)
    : start_(track.start.axis, track.start.spread),
      end_(-track.end.axis, track.end.spread),
      length_(track.length),
      least_visible_(std::min(4 * goal.no_length, length_ / 16)) {}

double Handles::shortest(const Draft& draft, bool at_end) const {
    // A handle that is much shorter than its span would hide a kink in a hook.
    constexpr double share_of_usual = 0.1;
    const double span = at_end ? 1 - draft.breaks[draft.segment_count() - 1] : draft.breaks[1];
    return std::max(share_of_usual * length_ * span / draft.degree, least_visible_);
}

bool Handles::confine(Draft& draft) const {
    if (draft.periodic) return true;
    const Point first = draft.points.front();
    const Point last = draft.points.back();
    Point& after_first = draft.points[1];
    Point& before_last = draft.points[draft.points.size() - 2];
    const Point leaving = start_.nearest_direction(after_first - first);
    const Point arriving = end_.nearest_direction(before_last - last);
    if (draft.points.size() == 3) {
        // The one free point serves both ends.
        const double sine = cross(leaving, arriving);
        const double reach = cross(last - first, arriving) / sine;
        if (!(reach >= shortest(draft, false) && cross(last - first, leaving) / sine >= shortest(draft, true))) {
            return false;
        }
        after_first = first + reach * leaving;
        return reach < 2 * length_;
    }
    after_first = first + std::max(dot(after_first - first, leaving), shortest(draft, false)) * leaving;
    before_last = last + std::max(dot(before_last - last, arriving), shortest(draft, true)) * arriving;
    return true;
}

void Handles::brace(const Draft& draft, const Unknowns& unknowns, NormalEquations& equations) const {
    if (draft.periodic) return;
    constexpr double touching = 1e-6;
    for (const bool at_end : {false, true}) {
        const Fan& fan = at_end ? end_ : start_;
        const std::size_t index = at_end ? draft.points.size() - 2 : 1;
        const Point handle = draft.points[index] - (at_end ? draft.points.back() : draft.points.front());
        const double length = norm(handle);
        const Point direction = handle / length;
        const int unknown = unknowns.of_point[index];
        const Point pull = -Point{equations.gradient[unknown], equations.gradient[unknown + 1]};
        const bool to_the_left = cross(direction, pull) > 0;
        if (fan.rigid || std::abs(cross(direction, to_the_left ? fan.left : fan.right)) < touching) {
            hold(equations, unknown, perpendicular(direction));
        }
        if (length < (1 + touching) * shortest(draft, at_end) && dot(pull, direction) < 0) {
            hold(equations, unknown, direction);
        }
    }
}

}  // namespace glyphspline::fitting
