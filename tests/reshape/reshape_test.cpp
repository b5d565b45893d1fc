#include "reshape/reshape.hpp"

#include <random>

#include "glyphspline/derivatives.hpp"
#include "glyphspline/distance.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/refine.hpp"
#include "reshape/sketch.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

/// Nodes 0 to 3 are the stem's and 4 to 8 the bowl's. It is smooth at 0, 3 and 6.
Glyph letter_d() {
    const Spline stem = Spline::open(1, {{300, 700}, {80, 700}, {80, 0}, {300, 0}});
    const Spline bowl =
        Spline::open(3, {{300, 0}, {500, 0}, {650, 150}, {650, 350}, {650, 550}, {500, 700}, {300, 700}},
                     {0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 2});
    return {.error_bound = 0.5, .contours = {{{stem, bowl}}}};
}

/// A rounded end in quadratics, each handle of which serves two smooth joints.
Glyph quadratic_bowl() {
    const Spline stem = Spline::open(1, {{300, 700}, {80, 700}, {80, 0}, {300, 0}});
    const Spline bowl = Spline::open(
        2, {{300, 0}, {450, 0}, {550, 100}, {650, 200}, {650, 350}, {650, 500}, {550, 600}, {450, 700}, {300, 700}},
        {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4});
    return {.contours = {{{stem, bowl}}}};
}

Glyph alone(const Spline& spline) {
    return {.contours = {{{spline}, spline.is_periodic()}}};
}

Point position(const Glyph& glyph, std::size_t node) {
    return nodes(glyph).at(node).position;
}

/// The largest turn of the curve itself at the bowl's ends and knots.
double worst_kink(const Glyph& glyph) {
    const Spline& stem = spline_at(glyph, {0, 0});
    const Spline& bowl = spline_at(glyph, {0, 1});
    double worst = 0;
    for (const auto [u, multiplicity] : breakpoints(bowl)) {
        const Point in = u == bowl.domain().start ? tangent(stem, stem.domain().end) : tangent(bowl, u, Side::left);
        const Point out = u == bowl.domain().end ? tangent(stem, stem.domain().start) : tangent(bowl, u);
        worst = std::max(worst, std::abs(angle_between(in, out)));
    }
    return worst;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reshaping)

BOOST_AUTO_TEST_CASE(nodes_are_the_distinct_points) {
    std::string kinds;
    for (const Node& node : nodes(letter_d(), {6})) kinds += "hsc"[int(node.kind)];
    BOOST_TEST(kinds == "sccshhchh");
    for (const Spline& curve : assorted_splines()) {
        const Glyph glyph = alone(curve);
        BOOST_TEST(nodes(glyph).size() == control_point_count(glyph));
        for (const Node& node : nodes(glyph)) {
            if (node.kind != NodeKind::handle)
                BOOST_TEST(near(evaluate(curve, parameter_of(glyph, node)), node.position));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_handle_swings_its_partner) {
    const Glyph moved = move_nodes(letter_d(), {5}, {-150, 0});
    BOOST_TEST(near(position(moved, 5), {500, 150}));
    BOOST_TEST(near(position(moved, 7), {650 + 120, 350 + 160}));
    BOOST_TEST(!moved.error_bound);
    for (const MoveOptions& options : {MoveOptions{.keep_smooth = false}, MoveOptions{.corners = {6}}}) {
        BOOST_TEST(near(position(move_nodes(letter_d(), {5}, {-150, 0}, options), 7), {650, 550}));
    }
}

BOOST_AUTO_TEST_CASE(a_handle_slides_along_its_line_and_a_joint_carries_its_handles) {
    BOOST_TEST(near(position(move_nodes(letter_d(), {4}, {30, 40}), 4), {530, 0}));
    const Glyph moved = move_nodes(letter_d(), {6}, {30, 40});
    BOOST_TEST(near(position(moved, 5), {680, 190}));
    BOOST_TEST(near(position(moved, 7), {680, 590}));
    BOOST_TEST(refuses([] { (void)move_nodes(letter_d(), {9}, {}); }, "no point 9"));
}

BOOST_AUTO_TEST_CASE(smooth_joints_stay_smooth_whatever_is_moved) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> step(-60, 60);
    for (const Glyph& glyph : {letter_d(), quadratic_bowl()}) {
        const std::size_t count = nodes(glyph).size();
        for (unsigned subset = 1; subset < 1U << count; ++subset) {
            NodeSet chosen;
            for (std::size_t i = 0; i < count; ++i) {
                if (subset >> i & 1) chosen.insert(i);
            }
            const double kink = worst_kink(move_nodes(glyph, chosen, {step(random), step(random)}));
            BOOST_TEST(kink < 1e-9, "nodes " << subset << " of " << count << " leave a kink of " << kink);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_pulled_curve_follows_and_stays_smooth) {
    const Point by{25, -15};
    for (const Glyph& glyph : {letter_d(), quadratic_bowl()}) {
        for (const double u : parameters_across(spline_at(glyph, {0, 1}).domain())) {
            BOOST_TEST(worst_kink(pull_curve(glyph, {0, 1}, u, by)) < 1e-9);
        }
    }
    const Glyph pulled = pull_curve(letter_d(), {0, 1}, 0.5, by);
    BOOST_TEST(near(evaluate(spline_at(pulled, {0, 1}), 0.5), Point{550, 100} + by, 0.02));
    BOOST_TEST(near(position(pulled, 6), {650, 350}));
    BOOST_TEST(near(position(pull_curve(letter_d(), {0, 0}, 1.2, by), 2), Point{80, 0} + by));
}

BOOST_AUTO_TEST_CASE(corners_are_made_and_smoothed) {
    const Glyph bent = move_nodes(letter_d(), {4, 5}, {-90, 60}, {.keep_smooth = false});
    BOOST_TEST(worst_kink(bent) > 0.4);
    const Glyph smooth = make_smooth(bent, {3, 6});
    BOOST_TEST(worst_kink(smooth) < 1e-9);
    BOOST_TEST(near(position(smooth, 6), {650, 350}));
    BOOST_TEST(refuses([] { (void)make_smooth(letter_d(), {1}); }, "needs a curve"));

    const Glyph jointed = insert_joint(letter_d(), {0, 1}, 0.5);
    BOOST_TEST(near(position(jointed, 6), {550, 100}));
    BOOST_TEST(deviation(spline_at(jointed, {0, 1}), spline_at(letter_d(), {0, 1})) < 1e-9);
}

BOOST_AUTO_TEST_CASE(a_knot_moves_between_its_neighbours) {
    const Spline curve = Spline::open(2, {{0, 0}, {1, 4}, {3, 2}, {4, 3}, {6, 0}});
    const auto inner = [&](double u, double to) {
        const std::vector<double> knots = move_knot(curve, u, to).knots();
        return Point{knots[3], knots[4]};
    };
    BOOST_TEST(near(inner(1, 1.5), {1.5, 2}));
    BOOST_TEST(near(inner(1, 9), {2, 2}));
    BOOST_TEST(near(inner(1, -9), {0.02, 2}));
    BOOST_TEST(refuses([&] { (void)move_knot(curve, 3, 2); }, "ends the domain"));
}

BOOST_AUTO_TEST_CASE(removals_keep_the_other_joints_smooth) {
    for (const Glyph& glyph : {letter_d(), quadratic_bowl()}) {
        const Glyph coarser = restore_smoothness(glyph, remove_nodes(glyph, {nodes(glyph).size() / 2 + 2}));
        BOOST_TEST(nodes(coarser).size() == nodes(glyph).size() - spline_at(glyph, {0, 1}).degree());
        BOOST_TEST(worst_kink(coarser) < 1e-9);
    }
}

BOOST_AUTO_TEST_CASE(any_node_of_a_polygon_can_go) {
    const Glyph square{.contours = {{{Spline::open(1, {{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}})}}}};
    for (std::size_t i = 0; i < 4; ++i) BOOST_TEST(near(signed_area(remove_nodes(square, {i})), 40.5));
    BOOST_TEST(remove_nodes(square, {0, 1, 2, 3}).contours.empty());
    const Glyph line = remove_nodes(alone(Spline::open(1, {{0, 0}, {9, 0}, {9, 9}, {0, 9}})), {0, 3});
    BOOST_TEST(near(length(line), 9));
}

BOOST_AUTO_TEST_CASE(a_drawn_contour_adds_ink) {
    // The quadratic loop in a square covers five sixths of it, and the letter runs anticlockwise.
    const Glyph drawn = add_contour(letter_d(), {{0, 0}, {0, 240}, {240, 240}, {240, 0}}, 2, true);
    BOOST_TEST(near(signed_area(drawn.contours[1]), 48000, 1e-6));
    BOOST_TEST(spline_at(add_contour({}, {{0, 0}, {1, 1}, {2, 0}}, 7, false), {0, 0}).degree() == 2);
}

BOOST_AUTO_TEST_CASE(a_sketch_stays_close_to_the_curve) {
    constexpr double tolerance = 0.02;
    for (const Spline& curve : assorted_splines()) {
        std::vector<Bezier> segments;
        sketch(curve, tolerance).for_each([&](Path::Verb, std::span<const Point> points) {
            if (points.size() > 1) segments.emplace_back(points);
        });
        BOOST_TEST(hausdorff_distance(segments, to_beziers(curve), tolerance).lower < 2 * tolerance);
    }
}

BOOST_AUTO_TEST_SUITE_END()
