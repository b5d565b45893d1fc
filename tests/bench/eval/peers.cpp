#include "peers.hpp"

#define HAVE_INLINE
#define GSL_RANGE_CHECK_OFF
#include <gsl/gsl_bspline.h>

#include <Geom2dAdaptor_Curve.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <unsupported/Eigen/Splines>

#include "glyphspline/knots.hpp"

namespace glyphspline::bench {
namespace {

template <int degree>
void evaluate_with_eigen(const Spline& spline, std::span<const double> parameters, std::span<Point> values) {
    const Eigen::Map<const Eigen::RowVectorXd> knots(spline.knots().data(), std::ssize(spline.knots()));
    const Eigen::Map<const Eigen::Matrix2Xd> points(&spline.points()[0].x, 2, std::ssize(spline.points()));
    const Eigen::Spline<double, 2, degree> curve(knots, points);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const auto point = curve(parameters[i]);
        values[i] = {point.x(), point.y()};
    }
}

Handle(Geom2d_BSplineCurve) to_occt(const Spline& spline) {
    const int count = int(spline.points().size());
    TColgp_Array1OfPnt2d poles(0, count - 1);
    TColStd_Array1OfReal weights(0, count - 1);
    for (int i = 0; i < count; ++i) {
        poles(i) = {spline.points()[i].x, spline.points()[i].y};
        weights(i) = spline.is_rational() ? spline.weights()[i] : 1;
    }
    const std::vector<Knot> distinct = distinct_knots(spline.knots());
    TColStd_Array1OfReal knots(0, int(distinct.size()) - 1);
    TColStd_Array1OfInteger multiplicities(0, knots.Upper());
    for (int i = 0; i <= knots.Upper(); ++i) {
        knots(i) = distinct[i].value;
        multiplicities(i) = distinct[i].multiplicity;
    }
    if (!spline.is_rational()) return new Geom2d_BSplineCurve(poles, knots, multiplicities, spline.degree());
    return new Geom2d_BSplineCurve(poles, weights, knots, multiplicities, spline.degree());
}

}  // namespace

void evaluate_with_eigen(const Spline& spline, std::span<const double> parameters, std::span<Point> values) {
    if (spline.degree() == 2) evaluate_with_eigen<2>(spline, parameters, values);
    if (spline.degree() == 3) evaluate_with_eigen<3>(spline, parameters, values);
    if (spline.degree() == 5) evaluate_with_eigen<5>(spline, parameters, values);
    if (spline.degree() == 7) evaluate_with_eigen<7>(spline, parameters, values);
}

void evaluate_with_gsl(const Spline& spline, std::span<const double> parameters, std::span<Point> values) {
    const std::size_t break_count = spline.points().size() - spline.degree() + 1;
    const gsl_vector_const_view breaks = gsl_vector_const_view_array(&spline.knots()[spline.degree()], break_count);
    gsl_bspline_workspace* workspace = gsl_bspline_alloc(spline.order(), break_count);
    gsl_bspline_knots(&breaks.vector, workspace);
    std::array<double, max_order> basis{};
    gsl_vector_view view = gsl_vector_view_array(basis.data(), spline.order());
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        std::size_t first = 0;
        std::size_t last = 0;
        gsl_bspline_eval_nonzero(parameters[i], &view.vector, &first, &last, workspace);
        Point sum;
        for (std::size_t k = first; k <= last; ++k) sum += basis[k - first] * spline.points()[k];
        values[i] = sum;
    }
    gsl_bspline_free(workspace);
}

void evaluate_with_occt(const Spline& spline, std::span<const double> parameters, std::span<Point> values, int nth) {
    const Geom2dAdaptor_Curve curve(to_occt(spline));
    gp_Pnt2d point;
    gp_Vec2d velocity;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (nth == 0) {
            curve.D0(parameters[i], point);
            values[i] = {point.X(), point.Y()};
        } else {
            curve.D1(parameters[i], point, velocity);
            values[i] = {velocity.X(), velocity.Y()};
        }
    }
}

}  // namespace glyphspline::bench
