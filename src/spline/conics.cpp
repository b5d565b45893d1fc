// Each arc of the unit circle has its middle control point where its end tangents meet, weighted by the cosine of half
// its angle. Ellipses are affine images of that.

#include "glyphspline/conics.hpp"

#include <algorithm>
#include <numbers>

#include "error/refuse.hpp"
#include "glyphspline/affine.hpp"
#include "glyphspline/pieces.hpp"
#include "spline/rebase.hpp"

namespace glyphspline {
namespace {

constexpr double quarter_turn = std::numbers::pi / 2;
constexpr double full_turn = 4 * quarter_turn;

/// What an angle may be out by after a conversion from degrees.
constexpr double angle_rounding = 1e-14;

/// The unit vector at an angle, exact at whole quarter turns.
Point direction(double angle) {
    const double quarters = std::round(angle / quarter_turn);
    const double rest = angle - quarters * quarter_turn;
    Point unit = std::abs(rest) < angle_rounding ? Point{1, 0} : Point{std::cos(rest), std::sin(rest)};
    for (std::ptrdiff_t i = wrap(std::llround(std::fmod(quarters, 4)), 4); i > 0; --i) unit = perpendicular(unit);
    return unit;
}

void check(const Ellipse& ellipse) {
    const Point radii = ellipse.radii;
    if (!is_finite(radii) || radii.x <= 0 || radii.y <= 0) {
        refuse("a radius must be positive and finite, not {}",
               std::isfinite(radii.x) && radii.x > 0 ? radii.y : radii.x);
    }
    if (!is_finite(ellipse.center) || !std::isfinite(ellipse.rotation))
        refuse("the centre and rotation must be finite");
}

Affine from_unit_circle(const Ellipse& ellipse) {
    const Point first = ellipse.radii.x * direction(ellipse.rotation);
    const Point second = ellipse.radii.y * perpendicular(direction(ellipse.rotation));
    return {first.x, first.y, second.x, second.y, ellipse.center.x, ellipse.center.y};
}

}  // namespace

Spline arc(const Ellipse& ellipse, double start, double sweep) {
    check(ellipse);
    if (!std::isfinite(start)) refuse("an arc must start at a finite angle");
    if (!(sweep != 0 && std::abs(sweep) <= full_turn + angle_rounding)) {
        refuse("an arc must sweep more than 0 and at most 360 degrees, not {:.6g}", 360 * sweep / full_turn);
    }
    const int count = std::max(1, int(std::ceil(std::abs(sweep) / quarter_turn - angle_rounding)));
    const double step = sweep / count;
    const Affine map = from_unit_circle(ellipse);
    std::vector<Point> points{map(direction(start))};
    std::vector<double> weights{1};
    std::vector<Knot> breaks{{0, 2}};
    for (int i = 1; i <= count; ++i) {
        const Point from = direction(start + (i - 1) * step);
        const Point to = direction(start + i * step);
        points.insert(points.end(), {map((from + to) / (1 + dot(from, to))), map(to)});
        weights.insert(weights.end(), {std::cos(step / 2), 1});
        breaks.push_back({double(i), 2});
    }
    return Spline::open(2, std::move(points), knot_vector(Form::open, 2, std::move(breaks)), std::move(weights));
}

Spline to_spline(const Ellipse& ellipse) {
    return to_periodic(arc(ellipse, 0, full_turn));
}

Spline circle(Point center, double radius) {
    return to_spline(Ellipse{center, {radius, radius}});
}

Spline arc(const EndpointArc& ends) {
    Ellipse ellipse{(ends.from + ends.to) / 2, ends.radii, ends.rotation};
    check(ellipse);
    if (ends.from == ends.to) refuse("an arc's ends must differ");

    // Half the chord, where the ellipse is the unit circle.
    const Point axis = direction(ends.rotation);
    const Point half = (ends.to - ends.from) / 2;
    const Point chord{dot(half, axis) / ends.radii.x, cross(axis, half) / ends.radii.y};
    if (norm(chord) > 1) ellipse.radii = norm(chord) * ellipse.radii;
    const double half_angle = std::asin(std::min(norm(chord), 1.0));
    const double sweep = (ends.positive ? 1 : -1) * (ends.large ? full_turn - 2 * half_angle : 2 * half_angle);

    // Half way along, the arc runs parallel to its chord.
    const Point middle = (ends.positive ? -1 : 1) * perpendicular(normalized(chord));
    constexpr double flat_sweep = 1e-3;  // The centre of a flatter arc is too far off to measure from.
    if (std::abs(sweep) < flat_sweep) {
        const Point apex = from_unit_circle(ellipse)(std::sin(half_angle) * std::tan(half_angle) * middle);
        return Spline::open(2, {ends.from, apex, ends.to}, {}, {1, std::cos(half_angle), 1});
    }
    ellipse.center = from_unit_circle(ellipse)(-std::cos(sweep / 2) * middle);
    const Spline curve = arc(ellipse, std::atan2(middle.y, middle.x) - sweep / 2, sweep);
    return with_point(with_point(curve, 0, ends.from), curve.points().size() - 1, ends.to);
}

}  // namespace glyphspline
