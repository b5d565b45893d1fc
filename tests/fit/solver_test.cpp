#include "fit/solve/solver.hpp"

#include "fit/search/knot_search.hpp"
#include "fit/shared_fit.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/distance.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::fitting;
using namespace glyphspline::test;

namespace {

/// Samples of `source`, at its own parameters, for a fit that starts as `guess`.
CurveState sampled(const Spline& source, MutableSpline guess) {
    constexpr int count = 60;
    CurveState curve{std::move(guess)};
    curve.clear_samples(count);
    for (int i = 0; i < count; ++i) {
        const double u = (i + 0.5) / count;
        curve.add_sample(u, evaluate(source, u), u);
    }
    curve.equalize_weights();
    return curve;
}

/// An arch over 600 units with one inner knot. Each `shape` is another.
MutableSpline arch(int degree, double knot, int shape) {
    MutableSpline spline{.degree = degree, .breaks = {0, knot, 1}};
    for (int i = 0; i < spline.point_count(); ++i) {
        const double s = double(i) / (spline.point_count() - 1);
        spline.points.push_back({600 * s, 400 * s * (1 - s) * (1 + shape * s) + (i == 2 ? 80 : 0)});
    }
    return spline;
}

/// The line from (0, 0) to (3, 0) at an even pace, and a cubic that is to follow it point for point.
struct LineFit {
    MutableSpline line{.breaks = {0, 1}, .points = {{0, 0}, {1, 0}, {2, 0}, {3, 0}}};
    FitState state{{sampled(to_spline(line), line)}};

    bool solve_under(const std::vector<LinearConstraint>& constraints) {
        Solver solver({.constraints = [&](const FitState& /*state*/) { return constraints; }});
        solver.measure(state);
        const SquaredDistance whole_distance(1);
        return solver.solve_linear(state, {&whole_distance});
    }

    [[nodiscard]] Point point(int index, int curve = 0) const { return state.curves[curve].spline.points[index]; }
};

LinkedPiece linked_at_joints(const Spline& spline, bool periodic) {
    LinkedPiece linked{{.segments = to_beziers(spline), .periodic = periodic}};
    for (std::size_t i = 0; i <= linked.piece.segments.size(); ++i) linked.links.push_back(double(i));
    return linked;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(solving)

BOOST_AUTO_TEST_CASE(the_knot_that_three_splines_share_is_recovered_at_every_degree) {
    for (int degree = 2; degree <= max_degree; ++degree) {
        FitState state;
        for (int shape = 0; shape < 3; ++shape) {
            state.curves.push_back(sampled(to_spline(arch(degree, 0.4, shape)), arch(degree, 0.45, shape)));
        }
        // With u = t, the correspondence is the sum of squares at fixed parameters, whose only zero is the sources.
        std::vector<Target> targets(3, Target({.segments = {{{0, 0}, {1, 0}}}}, {}));
        const Correspondence in_step(targets);
        Solver solver({.tolerance = 1e-4, .length = 600});
        solver.measure(state);
        solver.begin(state, Knots::free);
        for (int i = 0; i < 40; ++i) solver.step(state, {&in_step});
        for (int shape = 0; shape < 3; ++shape) {
            BOOST_TEST(near(state.curves[shape].spline.breaks[1], 0.4, 1e-6));
            BOOST_TEST(near(state.curves[shape].spline.points[2], arch(degree, 0.4, shape).points[2], 1e-3));
        }
    }
}

BOOST_AUTO_TEST_CASE(each_term_gives_the_model_the_gradient_of_its_cost) {
    const std::vector<Target> targets(2, Target({.segments = {{{0, 0}, {1, 0}}}}, {}));
    const SquaredDistance squares;
    const QuarticDistance fourth_powers(10);
    const DistanceBarrier barrier(60, 3);
    const Correspondence in_step(targets);
    PolygonBending bending;
    bending.weights = {2, 5};
    for (const Term* term : Objective{&squares, &fourth_powers, &barrier, &in_step, &bending}) {
        FitState state;
        for (int shape = 0; shape < 2; ++shape)
            state.curves.push_back(sampled(to_spline(arch(4, 0.4, shape)), arch(4, 0.7, shape)));
        const auto cost_after = [&](Point move) {
            FitState moved = state;
            moved.curves[1].spline.points[2] += move;
            measure(moved, 1e-9);
            return term->evaluate(moved, nullptr);
        };
        for (int i = 0; i < 3; ++i) measure(state, 1e-9);
        Model model;
        model.prepare(state, Knots::fixed);
        model.reset(state);
        term->evaluate(state, &model);
        constexpr double h = 1e-3;
        const Point gradient =
            Point{cost_after({h, 0}) - cost_after({-h, 0}), cost_after({0, h}) - cost_after({0, -h})} / (2 * h);
        BOOST_TEST(norm(gradient) > 0);
        BOOST_TEST(near(-2 * model.descent_direction(1, 2), gradient, 1e-4 * norm(gradient)));
    }
}

// The inner Bernstein cubics have ∫B₁² = ∫B₂² = 3/35 and ∫B₁B₂ = 9/140, so one handle makes up for 3/4 of the other.
BOOST_FIXTURE_TEST_CASE(a_constrained_point_is_met_and_the_others_make_up_for_it, LineFit) {
    BOOST_TEST_REQUIRE(solve_under({{{{0, 1, {0, 1}}}, 1}}));
    BOOST_TEST(near(point(1).y, 1));
    BOOST_TEST(near(point(2), Point{2, -0.75}, 1e-5));
}

BOOST_FIXTURE_TEST_CASE(a_constraint_across_equal_curves_is_shared_equally, LineFit) {
    state.curves.push_back(state.curves[0]);
    BOOST_TEST_REQUIRE(solve_under({{{{0, 1, {0, 1}}, {1, 2, {0, -1}}}, 4}}));
    BOOST_TEST(near(point(1, 0).y, 2));
    BOOST_TEST(near(point(2, 1).y, -2));
}

BOOST_FIXTURE_TEST_CASE(constraints_may_imply_but_not_contradict_each_other, LineFit) {
    const LinearConstraint sum{{{0, 1, {0, 1}}, {0, 2, {0, 1}}}, 5};
    const LinearConstraint difference{{{0, 1, {0, 1}}, {0, 2, {0, -1}}}, 1};
    BOOST_TEST_REQUIRE(solve_under({sum, difference, {{{0, 1, {0, 1}}}, 3}}));
    BOOST_TEST(near(point(1).y, 3));
    BOOST_TEST(near(point(2).y, 2));
    BOOST_TEST(!solve_under({sum, difference, {{{0, 1, {0, 1}}}, 4}}));
    BOOST_TEST(!solve_under({{{{0, 0, {1, 0}}}, 1}}));  // An end is fixed.
}

BOOST_AUTO_TEST_CASE(the_search_keeps_constraints_beside_the_cones_of_the_ends) {
    const Spline half_circle = arc({.from = {300, 0}, .to = {-300, 0}, .radii = {300, 300}, .positive = true});
    const Piece piece{to_beziers(half_circle), TangentCone{{0, 1}}, TangentCone{{0, -1}}};
    const auto first_handle_is_longer = [](const FitState& state) {
        const int last = state.curves[0].spline.point_count() - 1;
        return std::vector<LinearConstraint>{{{{0, 1, {1, 1}}, {0, last - 1, {0, -1}}}, 320}};
    };
    for (int degree = 3; degree <= max_degree; ++degree) {
        const Goal goal{.degree = degree};
        const Target target(piece, goal);
        const auto fit = search_knots({&target, 1}, goal, 12, first_handle_is_longer);
        BOOST_TEST_REQUIRE(fit.has_value());
        const std::vector<Point>& points = fit->front().spline.points();
        BOOST_TEST(near(points[1], Point{300, points[points.size() - 2].y + 20}, 1e-6));
        for (int i = 0; i <= 50; ++i) BOOST_TEST(near(norm(evaluate(fit->front().spline, i / 50.0)), 300, 1));
    }
}

BOOST_AUTO_TEST_CASE(circles_on_shared_knots_average_to_the_circle_of_the_mean_radius) {
    const std::array radii{100.0, 150.0, 250.0, 300.0};
    std::vector<LinkedPiece> circles;
    for (const double radius : radii) circles.push_back(linked_at_joints(circle({}, radius), true));
    for (int degree = 2; degree <= max_degree; ++degree) {
        const std::vector<SharedFit> parts = fit_on_shared_knots(circles, {.degree = degree, .tolerance = 0.2});
        BOOST_TEST_REQUIRE(parts.size() == 1U);
        for (const PieceFit& fit : parts[0]) {
            BOOST_TEST(fit.spline.degree() == degree);
            BOOST_TEST(fit.spline.is_periodic());
            BOOST_TEST(fit.spline.knots() == parts[0][0].spline.knots());
            BOOST_TEST(fit.error_bound <= 0.2);
        }
        for (int i = 0; i < 100; ++i) {
            Point sum;
            for (std::size_t k = 0; k < radii.size(); ++k) {
                const Point point = evaluate(parts[0][k].spline, i / 100.0);
                BOOST_TEST(near(norm(point), radii[k], parts[0][k].error_bound));
                sum += point;
            }
            BOOST_TEST(near(norm(sum / 4), 200, 0.25));
        }
    }
}

BOOST_AUTO_TEST_CASE(long_pieces_come_in_parts_and_a_line_among_them_stays_straight) {
    std::vector<Point> wave;
    for (int i = 0; i < 60; ++i) wave.push_back({100.0 * i, i % 2 * 150.0});
    const std::vector<Bezier> segments = to_beziers(Spline::open(2, wave));
    std::vector<LinkedPiece> pieces(2);
    pieces[0].piece.segments = segments;
    pieces[1].piece.segments.push_back({{0, 0}, {3000, 4000}});
    for (auto& [piece, links] : pieces) links = {0, double(piece.segments.size())};
    const std::vector<SharedFit> parts = fit_on_shared_knots(pieces, {});
    BOOST_TEST(parts.size() > 1U);
    Contour joined{.closed = false};
    for (const SharedFit& part : parts) {
        joined.splines.push_back(part[0].spline);
        for (const Point point : part[1].spline.points()) BOOST_TEST(near(cross(point, {0.6, 0.8}), 0, 1e-6));
    }
    BOOST_TEST(hausdorff_distance(segments, to_beziers(joined), 0.01).lower <= 1);
}

BOOST_AUTO_TEST_SUITE_END()
