// The GNU Scientific Library as an outside reference. It has clamped bases only, and no weights.

#include <gsl/gsl_bspline.h>

#include "glyphspline/derivatives.hpp"
#include "glyphspline/pieces.hpp"
#include "glyphspline/refine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

/// The point and the first two derivatives of a clamped spline, from GSL's basis and the quotient rule.
std::array<Point, 3> by_gsl(const Spline& curve, double u) {
    const std::size_t count = curve.points().size();
    const gsl_vector_const_view breaks =
        gsl_vector_const_view_array(&curve.knots()[curve.degree()], count - curve.degree() + 1);
    gsl_bspline_workspace* workspace = gsl_bspline_alloc(curve.order(), breaks.vector.size);
    gsl_bspline_knots(&breaks.vector, workspace);
    std::vector<double> basis(3 * count);
    gsl_matrix_view matrix = gsl_matrix_view_array(basis.data(), count, 3);
    gsl_bspline_deriv_eval(u, 2, &matrix.matrix, workspace);
    gsl_bspline_free(workspace);

    std::array<Point, 3> sums{};
    std::array<double, 3> weights{};
    for (std::size_t i = 0; i < basis.size(); ++i) {
        const double share = basis[i] * (curve.is_rational() ? curve.weights()[i / 3] : 1);
        sums[i % 3] += share * curve.points()[i / 3];
        weights[i % 3] += share;
    }
    const Point point = sums[0] / weights[0];
    const Point first = (sums[1] - weights[1] * point) / weights[0];
    return {point, first, (sums[2] - 2 * weights[1] * first - weights[2] * point) / weights[0]};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(gsl)

BOOST_AUTO_TEST_CASE(agrees_on_points_derivatives_and_refined_polygons) {
    for (const Spline& curve : assorted_splines()) {
        // What GSL evaluates is our refined polygon; what we evaluate is the curve as it was.
        const Spline clamped = clamp(curve);
        const Spline inserted = insert_knot(clamped, parameter_at(curve, 0.41), curve.degree());
        for (const Spline& form : {clamped, inserted, subdivide(clamped)}) {
            for (const double share : {0.0, 0.013, 0.27, 0.409, 0.66, 0.98}) {
                const double u = parameter_at(curve, share);
                const std::array<Point, 3> expected = by_gsl(form, u);
                for (int nth = 0; nth <= 2; ++nth) {
                    BOOST_TEST(near(derivative(curve, u, nth), expected[nth], 1e-9 * (1 + norm(expected[nth]))));
                }
            }
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()
