// The energy of a minimum variation curve is the integral of the squared derivative of curvature (Moreton and Séquin,
// "Functional optimization for fair surface design", 1992). Here it is a sum of differences along each span, scaled by
// the span's length so that a gentle bowl gets as much care as a tight tip.

#include "design/fairing_terms.hpp"

#include <algorithm>

#include "glyphspline/basis.hpp"
#include "measure/bernstein.hpp"

namespace glyphspline::design {
namespace {

using fitting::MutableSpline;
using fitting::Residual;

constexpr int steps_per_span = 5;

// Weights of squares, beside that of the change of curvature.
constexpr double against_wrong_bends = 100;
constexpr double for_extrema = 1e6;

/// The `nth` derivative by the segment's own parameter `s`, which runs from 0 to 1.
CubicBasis cubic_basis(const MutableSpline& cubic, int segment, double s, int nth) {
    const double start = cubic.knot(segment);
    const double width = cubic.knot(segment + 1) - start;
    std::array<double, 8> knots{};
    for (int i = 0; i < 8; ++i) knots[i] = (cubic.knot(segment + i - 3) - start) / width;
    const std::vector<double> values = basis_functions(3, knots, s, nth);
    return {values[0], values[1], values[2], values[3]};
}

Point combine(const MutableSpline& cubic, int segment, const CubicBasis& basis) {
    Point sum;
    for (int i = 0; i < 4; ++i) sum += basis[i] * cubic.points[cubic.point_index(segment + i)];
    return sum;
}

/// Returns weight × residual², and adds it to the model if there is one.
double add_square(const Residual& residual, double weight, fitting::Model* model, int curve = 0) {
    if (model) model->add_square(curve, residual, weight);
    return weight * residual.value * residual.value;
}

/// The parameter at which the curve passes a point of its source.
double parameter_near(const fitting::CurveState& curve, Point point, double tolerance) {
    int nearest = 0;
    for (int i = 1; i < curve.samples.count; ++i) {
        if (distance(curve.samples.position(i), point) < distance(curve.samples.position(nearest), point)) nearest = i;
    }
    return curve.spline.wrapped(foot_of(curve.spline, point, curve.feet.u[nearest], tolerance / 100));
}

/// The points at which one coordinate turns back.
std::vector<Point> turning_points(const fitting::Piece& piece, double Point::* axis) {
    constexpr double rounding = 1e-9;
    std::vector<Point> points;
    double heading = 0;
    // A first lap round a loop learns its heading at the seam.
    for (int lap = piece.periodic ? 0 : 1; lap < 2; ++lap) {
        points.clear();
        for (const Bezier& segment : piece.segments) {
            Point start = segment.start();
            const auto go_to = [&](Point end) {
                const double advance = (end - start).*axis;
                if (std::abs(advance) > rounding && std::exchange(heading, advance) * advance < 0)
                    points.push_back(start);
                start = end;
            };
            for (const double t : sign_changes(slope(segment, axis))) go_to(evaluate(segment, t));
            go_to(segment.end());
        }
    }
    return points;
}

}  // namespace

FairingEnergy::FairingEnergy(const fitting::CurveState& curve, int index)
    : index_(index), spans_(curve.spline.segment_count()) {
    for (int segment = 0; segment < std::ssize(spans_); ++segment) {
        for (int i = 0; i < 3; ++i) spans_[segment].derivatives[i] = cubic_basis(curve.spline, segment, 0, i + 1);
    }
    find_lengths(curve.spline);
    find_bends(curve);
}

void FairingEnergy::find_lengths(const MutableSpline& cubic) {
    const std::vector<Bezier> segments = to_beziers(to_spline(cubic));
    const int count = cubic.segment_count();
    for (int i = 0; i < count; ++i) {
        const Point middle = glyphspline::evaluate(segments[i], 0.5);
        spans_[i].length = distance(segments[i].start(), middle) + distance(middle, segments[i].end());
    }
    const auto length_of = [&](int i) {
        return spans_[cubic.periodic ? (i + count) % count : std::clamp(i, 0, count - 1)].length;
    };
    for (int i = 0; i < count; ++i) spans_[i].scale = (length_of(i - 1) + length_of(i) + length_of(i + 1)) / 3;
}

void FairingEnergy::find_bends(const fitting::CurveState& curve) {
    const fitting::Samples& samples = curve.samples;
    std::vector<double> absolute(spans_.size());
    for (int i = 1; i + 1 < samples.count; ++i) {
        const Point here = samples.position(i);
        const double turn = angle_between(here - samples.position(i - 1), samples.position(i + 1) - here);
        const int segment = curve.spline.segment_at(curve.spline.wrapped(curve.feet.u[i]));
        spans_[segment].bend += turn;
        absolute[segment] += std::abs(turn);
    }
    for (std::size_t i = 0; i < spans_.size(); ++i) {
        if (std::abs(spans_[i].bend) < 0.98 * absolute[i]) spans_[i].bend = 0;
    }
}

Residual FairingEnergy::curvature(const MutableSpline& cubic, int segment, double s) const {
    const auto& [a, b, c] = spans_[segment].derivatives;
    CubicBasis first{};
    CubicBasis second{};
    for (int i = 0; i < 4; ++i) first[i] = a[i] + s * (b[i] + s * c[i] / 2), second[i] = b[i] + s * c[i];
    const Point velocity = combine(cubic, segment, first);
    const Point acceleration = combine(cubic, segment, second);
    const double speed = norm(velocity);
    const double cubed = speed * speed * speed;
    Residual result{segment, 4, cross(velocity, acceleration) / cubed};
    const Point by_velocity = -perpendicular(acceleration) / cubed - 3 * result.value / (speed * speed) * velocity;
    const Point by_acceleration = perpendicular(velocity) / cubed;
    for (int i = 0; i < 4; ++i) result.gradient[i] = first[i] * by_velocity + second[i] * by_acceleration;
    return result;
}

double FairingEnergy::evaluate(const fitting::FitState& state, fitting::Model* model) const {
    const MutableSpline& cubic = state.curves[index_].spline;
    double cost = 0;
    for (int segment = 0; segment < cubic.segment_count(); ++segment) {
        const Span& span = spans_[segment];
        // Curvature times the squared scale is a length. The second factor makes the steps' sum an integral.
        const double of_curvature = weight * (span.scale * span.scale) * (span.scale * span.scale);
        const double of_change = of_curvature * steps_per_span * span.scale / span.length;
        Residual last = curvature(cubic, segment, 0);
        for (int step = 1; step <= steps_per_span; ++step) {
            const Residual next = curvature(cubic, segment, double(step) / steps_per_span);
            Residual change{segment, 4, next.value - last.value};
            for (int i = 0; i < 4; ++i) change.gradient[i] = next.gradient[i] - last.gradient[i];
            cost += add_square(change, of_change, model, index_);
            if (span.bend * next.value < 0) cost += add_square(next, against_wrong_bends * of_curvature, model, index_);
            last = next;
        }
    }
    return cost;
}

ExtremaPenalty::ExtremaPenalty(const fitting::Piece& piece, const fitting::CurveState& curve,
                               const fitting::Goal& goal) {
    if (!goal.keep_extrema) return;
    const MutableSpline& cubic = curve.spline;
    for (const auto& [axis, across] : {std::pair(&Point::x, Point{1, 0}), std::pair(&Point::y, Point{0, 1})}) {
        for (const Point point : turning_points(piece, axis)) {
            const double u = parameter_near(curve, point, goal.tolerance);
            const int segment = cubic.segment_at(u);
            const double s = (u - cubic.breaks[segment]) / (cubic.breaks[segment + 1] - cubic.breaks[segment]);
            const CubicBasis values = cubic_basis(cubic, segment, s, 0);
            conditions_.push_back({segment, values, point, across});
            conditions_.push_back({segment, values, point, perpendicular(across)});
            conditions_.push_back({segment, cubic_basis(cubic, segment, s, 1), {}, across});
        }
    }
}

double ExtremaPenalty::evaluate(const fitting::FitState& state, fitting::Model* model) const {
    double cost = 0;
    for (const auto& [segment, basis, target, direction] : conditions_) {
        Residual miss{segment, 4, dot(combine(state.curves.front().spline, segment, basis) - target, direction)};
        for (int i = 0; i < 4; ++i) miss.gradient[i] = basis[i] * direction;
        cost += add_square(miss, for_extrema * weight, model);
    }
    return cost;
}

}  // namespace glyphspline::design
