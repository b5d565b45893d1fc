#include "glyphspline/batch.hpp"

#include <hwy/targets.h>

#include <random>

#include "glyphspline/derivatives.hpp"
#include "glyphspline/refine.hpp"
#include "same_curve.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

/// Sorted parameters, then the same shuffled, then each knot many times over, then other periods.
std::vector<double> awkward_parameters(const Spline& curve) {
    std::vector<double> parameters = parameters_across(curve.domain(), 500);
    std::vector<double> shuffled = parameters_across(curve.domain(), 100);
    std::shuffle(shuffled.begin(), shuffled.end(), std::mt19937(5));
    parameters.insert(parameters.end(), shuffled.begin(), shuffled.end());
    for (const double knot : curve.knots()) {
        if (curve.domain().contains(knot)) parameters.insert(parameters.end(), 25, knot);
    }
    if (curve.is_periodic()) parameters.insert(parameters.end(), {parameter_at(curve, -3.3), parameter_at(curve, 1.7)});
    return parameters;
}

/// Holds each target of this machine against the plain version, relative to the largest value.
void check_every_target(const Spline& curve, int nth, double relative_tolerance) {
    const std::vector<double> parameters = awkward_parameters(curve);
    std::vector<Point> expected;
    double size = 0;
    for (const double u : parameters) size = std::max(size, norm(expected.emplace_back(derivative(curve, u, nth))));
    static const auto targets = hwy::SupportedAndGeneratedTargets();
    BOOST_TEST_REQUIRE(!targets.empty());
    for (const auto target : targets) {
        hwy::SetSupportedTargetsForTest(target);
        std::vector<Point> values(parameters.size());
        evaluate(curve, parameters, values, nth);
        BOOST_TEST_INFO(hwy::TargetName(target) << ", degree " << curve.degree() << ", derivative " << nth);
        BOOST_TEST(same_points(values, expected, relative_tolerance * size));
    }
    hwy::SetSupportedTargetsForTest(0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(batch)

BOOST_AUTO_TEST_CASE(every_target_agrees_with_the_plain_version) {
    for (const Spline& curve : whole_and_broken_splines()) {
        check_every_target(curve, 0, 1e-13);
        for (const int nth : {1, 2, 3, 4, 8}) check_every_target(curve, nth, 1e-11);
    }
}

BOOST_AUTO_TEST_CASE(extreme_knots_and_weights_lose_nothing) {
    const std::vector<Point> points{{0, 0}, {40, 80}, {120, 80}, {160, 0}};
    const Spline arch = Spline::open(3, points);
    check_every_target(insert_knots(arch, std::vector{0.5, 0.5 + 1e-9, 0.5 + 2e-9, 0.5 + 3e-9}), 0, 1e-13);
    check_every_target(insert_knots(arch, std::vector{1e-300, 0.7, std::nextafter(0.7, 1.0)}), 0, 1e-13);
    check_every_target(Spline::open(3, points, {0, 0, 0, 0, 1e200, 1e200, 1e200, 1e200}), 0, 1e-13);
    check_every_target(Spline::open(3, points, {}, {1e-6, 1, 1e6, 1}), 0, 1e-13);
    check_every_target(Spline::open(3, points, {}, {1e-120, 2e-120, 1e-120, 1e-120}), 2, 1e-12);
}

BOOST_AUTO_TEST_CASE(a_stray_parameter_is_refused_wherever_it_stands) {
    const Spline line = Spline::open(1, {{0, 0}, {1, 1}});
    std::vector<Point> values(100);
    for (const double stray : {-0.1, 1.1, double(NAN), double(INFINITY)}) {
        std::vector<double> parameters(100, 0.5);
        parameters[61] = stray;
        BOOST_TEST(refuses([&] { evaluate(line, parameters, values); }, "outside the domain"));
    }
    BOOST_TEST(refuses([&] { evaluate(line, std::vector<double>(99), values); }, "as many values"));
}

BOOST_AUTO_TEST_SUITE_END()
