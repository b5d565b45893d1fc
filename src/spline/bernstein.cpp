#include "spline/bernstein.hpp"

#include "geometry/binomials.hpp"

namespace glyphspline {

WideBezier difference(const HomogeneousPolygon& a, int degree_a, const HomogeneousPolygon& b, int degree_b) {
    WideBezier result{.degree = degree_a + degree_b};
    for (int i = 0; i <= degree_a; ++i) {
        for (int j = 0; j <= degree_b; ++j) {
            const double share = binomials[degree_a][i] * binomials[degree_b][j] / binomials[result.degree][i + j];
            const Homogeneous term{b[j].weight * a[i].scaled - a[i].weight * b[j].scaled, a[i].weight * b[j].weight};
            result.points[i + j] = result.points[i + j] + share * term;
        }
    }
    return result;
}

}  // namespace glyphspline
