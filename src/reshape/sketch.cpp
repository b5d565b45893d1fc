// Hermite interpolation, halved until it agrees with the curve at three places. Each halving gains a factor of 16.

#include "reshape/sketch.hpp"

#include <algorithm>

namespace glyphspline {
namespace {

/// Only weights that are thousands of times apart need as many.
constexpr int most_halvings = 12;

void append_as_cubics(Path& path, const Bezier& curve, double tolerance, int halvings) {
    if (curve.degree() == 1) return path.append({curve.start(), curve.end()});
    if (curve.degree() <= 3 && !curve.is_rational()) return path.append(curve);
    const Bezier cubic{curve.start(), curve.start() + derivative(curve, 0) / 3, curve.end() - derivative(curve, 1) / 3,
                       curve.end()};
    const auto agrees = [&](double t) { return distance(evaluate(curve, t), evaluate(cubic, t)) <= tolerance; };
    if (std::ranges::all_of(std::array{0.25, 0.5, 0.75}, agrees)) return path.append(cubic);
    if (halvings == most_halvings) return path.append({curve.start(), curve.end()});
    const auto [first, second] = split(curve, 0.5);
    append_as_cubics(path, first, tolerance, halvings + 1);
    append_as_cubics(path, second, tolerance, halvings + 1);
}

}  // namespace

Path sketch(const Contour& contour, double tolerance) {
    Path path;
    std::optional<Point> pen;
    bool is_broken = false;
    for (const Bezier& segment : to_beziers(contour)) {
        const bool has_gap = pen && distance(*pen, segment.start()) > tolerance;
        if (!pen || has_gap) path.move_to(segment.start());
        is_broken |= has_gap;
        // A curve far larger than the glyph needs no more segments than one that fills it.
        append_as_cubics(path, segment, std::max(tolerance, 1e-6 * polygon_length(segment)), 0);
        pen = segment.end();
    }
    if (pen && contour.closed && !is_broken) path.close();
    return path;
}

Path sketch(const Spline& spline, double tolerance) {
    return sketch(Contour{{spline}, false}, tolerance);
}

}  // namespace glyphspline
