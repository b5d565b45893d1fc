// The symmetric splines are a linear subspace in the points and in the lengths of the spans. Where the cost is
// symmetric too, a Gauss-Newton step stays in it, so projecting each step removes little more than rounding.

#include "fit/solve/symmetry.hpp"

#include <numeric>

#include "spline/span.hpp"

namespace glyphspline::fitting {
namespace {

/// Mirror `index` swaps the knots j and this less j, modulo the number of spans.
std::ptrdiff_t knot_sum(const Symmetry& symmetry, std::size_t index, std::ptrdiff_t spans) {
    return (symmetry.halves_first_span ? 1 : 0) + (index == 0 ? 0 : spans / 2);
}

}  // namespace

void Symmetry::project(std::vector<double>& breaks) const {
    if (mirrors.empty() && !centre) return;
    const std::ptrdiff_t spans = std::ssize(breaks) - 1;
    std::adjacent_difference(breaks.begin(), breaks.end(), breaks.begin());
    const std::span lengths = std::span(breaks).subspan(1);
    for (std::size_t index = 0; index < mirrors.size(); ++index) {
        for (std::ptrdiff_t i = 0; i < spans; ++i) {
            double& image = lengths[wrap(knot_sum(*this, index, spans) - 1 - i, spans)];
            image = lengths[i] = (image + lengths[i]) / 2;
        }
    }
    for (std::ptrdiff_t i = 0; centre && i < spans / 2; ++i) {
        lengths[i] = lengths[i + spans / 2] = (lengths[i] + lengths[i + spans / 2]) / 2;
    }
    std::partial_sum(breaks.begin(), breaks.end(), breaks.begin());
    breaks.back() = 1;
}

void Symmetry::project(MutableSpline& spline) const {
    project(spline.breaks);
    std::vector<Point>& points = spline.points;
    const std::ptrdiff_t count = std::ssize(points);
    const std::ptrdiff_t fixed = spline.periodic ? 0 : 1;
    for (std::size_t index = 0; index < mirrors.size(); ++index) {
        const Mirror& mirror = mirrors[index];
        const std::ptrdiff_t sum = spline.periodic ? knot_sum(*this, index, count) + spline.degree - 1 : count - 1;
        for (std::ptrdiff_t i = fixed; i < count - fixed; ++i) {
            Point& image = points[wrap(sum - i, count)];
            points[i] = (points[i] + mirror(image)) / 2;
            image = mirror(points[i]);
        }
    }
    for (std::ptrdiff_t i = 0; centre && i < count / 2; ++i) {
        const Point radius = (points[i] - points[i + count / 2]) / 2;
        points[i] = *centre + radius;
        points[i + count / 2] = *centre - radius;
    }
}

}  // namespace glyphspline::fitting
