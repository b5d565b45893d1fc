// A smooth chain of cubics is a cubic B-spline with double knots, and one of quadratics a quadratic B-spline. So the
// fitter finds the fewest segments, and proves their bound, as it does for any other spline.

#include "glyphspline/to_path.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "fit/curve_fit.hpp"
#include "fit/source/runs.hpp"
#include "geometry/segments.hpp"

namespace glyphspline {
namespace {

using namespace fitting;

class PathBuilder {
public:
    PathBuilder(double tolerance, Curves curves) : tolerance_(tolerance), degree_(int(curves)) {
        if (!(tolerance > 0)) refuse("the curve tolerance must be positive, not {}", tolerance);
    }

    void add(const Contour& contour) {
        pen_.reset();
        broken_ = false;
        for (const Spline& spline : contour.splines) add(spline);
        if (contour.closed && pen_ && !broken_ && !is_gap(*pen_, origin_)) result_.path.close();
    }

    BoundedPath finish() { return std::move(result_); }

private:
    [[nodiscard]] bool is_gap(Point a, Point b) const {
        return distance(a, b) > std::max(tolerance_ / 1000, 1e-9 * norm(a));
    }

    void append(const Bezier& segment) {
        if (!pen_ || is_gap(*pen_, segment.start())) {
            broken_ = pen_.has_value();
            result_.path.move_to(origin_ = segment.start());
        }
        result_.path.append(segment);
        pen_ = segment.end();
    }

    void add(const Spline& spline) {
        std::vector<Bezier> segments = to_beziers(spline);
        if (spline.degree() == 1) {
            for (const Bezier& line : segments) append({line.start(), line.end()});
        } else if (spline.degree() <= degree_ && std::ranges::none_of(segments, &Bezier::is_rational)) {
            for (const Bezier& segment : segments) append(segment);
        } else {
            approximate(std::move(segments), spline.is_periodic());
        }
    }

    void approximate(std::vector<Bezier> segments, bool closed) {
        check_provable(segments, tolerance_);
        // A speck is followed as if it were large enough for its shape to show beside the rounding.
        const double size = std::max(control_box_of(segments).longer_side(), finest_tolerance(segments));
        const double no_length = std::min(tolerance_ / 1000, 1e-6 * size);
        const auto [runs, moved] = unbroken_runs(std::move(segments), closed, no_length);
        const Goal goal{.degree = degree_,
                        .tolerance = std::min(tolerance_ - moved, size),
                        .multiplicity = degree_ - 1,
                        .no_length = no_length};
        const CutRules only_corners{.corner_angle = radians(0.01),
                                    .long_line = std::numeric_limits<double>::infinity()};
        for (const Run& run : runs) {
            for (Piece& piece : cut(run, only_corners, goal)) {
                // A loop starts where its spline does, which is where a neighbour or a font's first point is.
                piece.periodic = false;
                if (!piece.touches_hairpin) {
                    piece.start = TangentCone{start_direction(piece.segments.front(), no_length)};
                    piece.end = TangentCone{end_direction(piece.segments.back(), no_length)};
                }
                const PieceFit fit = fit_curve(piece, goal);
                for (const Bezier& segment : to_beziers(fit.spline)) append(segment);
                result_.error_bound = std::max(result_.error_bound, fit.error_bound + moved);
            }
        }
    }

    double tolerance_;
    int degree_;
    BoundedPath result_;
    std::optional<Point> pen_;
    Point origin_;
    bool broken_ = false;
};

}  // namespace

BoundedPath to_path(const Spline& spline, double tolerance, Curves curves) {
    return to_path(Contour{.splines = {spline}, .closed = spline.is_periodic()}, tolerance, curves);
}

BoundedPath to_path(const Contour& contour, double tolerance, Curves curves) {
    PathBuilder builder(tolerance, curves);
    builder.add(contour);
    return builder.finish();
}

BoundedPath to_path(const Glyph& glyph, double tolerance, Curves curves) {
    PathBuilder builder(tolerance, curves);
    for (const Contour& contour : glyph.contours) builder.add(contour);
    return builder.finish();
}

}  // namespace glyphspline
