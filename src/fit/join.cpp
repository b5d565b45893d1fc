#include "fit/join.hpp"

#include <algorithm>

namespace glyphspline::fitting {
namespace {

/// The scale for the knots of `next` that makes it go on from `points` and `knots` with the same velocity.
std::optional<double> matching_scale(const std::vector<Point>& points, const std::vector<double>& knots,
                                     const Spline& next) {
    constexpr double rounding = 1e-12;
    const Point arriving = points.back() - points[points.size() - 2];
    const Point leaving = next.points()[1] - next.points()[0];
    const double noise = rounding * (norm(points.back()) + norm(arriving) + norm(leaving));
    if (dot(arriving, leaving) <= 0 || std::abs(cross(arriving, leaving)) > noise * norm(arriving + leaving)) {
        return std::nullopt;
    }
    const double last_span = knots.back() - knots[knots.size() - 1 - next.degree()];
    const double first_span = next.knots()[next.order()] - next.knots()[0];
    return last_span / first_span * norm(leaving) / norm(arriving);
}

}  // namespace

PieceFit join(std::vector<PieceFit> parts) {
    if (parts.size() == 1) return std::move(parts.front());
    // Scales multiply from joint to joint. They are kept near arc length, or rounding would swallow the shorter spans.
    constexpr double widest_drift = 30;
    const int degree = parts.front().spline.degree();
    std::vector<Point> points{parts.front().spline.points().front()};
    std::vector<double> knots(degree + 1);
    points.reserve(parts.size() * degree + 1);
    knots.reserve((parts.size() + 1) * (degree + 1));
    double error_bound = 0;
    double added_turning = 0;
    for (const auto& [spline, its_bound, its_turning, is_editable] : parts) {
        double scale = polygon_length(spline.points()) / spline.domain().length();
        const auto matching = points.size() > 1 && degree > 1 ? matching_scale(points, knots, spline) : std::nullopt;
        const double origin = knots.back();
        if (matching && *matching < widest_drift * scale && scale < widest_drift * *matching) {
            scale = *matching;
            points.pop_back();
            knots.pop_back();
        }
        points.insert(points.end(), spline.points().begin() + 1, spline.points().end());
        for (std::size_t i = spline.order(); i + 1 < spline.knots().size(); ++i) {
            knots.push_back(origin + scale * (spline.knots()[i] - spline.domain().start));
        }
        error_bound = std::max(error_bound, its_bound);
        added_turning += its_turning;
    }
    knots.push_back(knots.back());
    for (double& knot : knots) knot /= knots.back();
    return {Spline::open(degree, std::move(points), std::move(knots)), error_bound, added_turning};
}

}  // namespace glyphspline::fitting
