#include "glyphspline/to_path.hpp"

#include "glyphspline/distance.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

std::vector<Bezier> segments_of(const Path& path) {
    std::vector<Bezier> segments;
    path.for_each([&](Path::Verb, std::span<const Point> points) {
        if (points.size() > 1) segments.emplace_back(points);
    });
    return segments;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(paths)

BOOST_AUTO_TEST_CASE(every_spline_converts_within_its_bound) {
    for (const Spline& spline : assorted_splines()) {
        for (const Curves curves : {Curves::quadratic, Curves::cubic}) {
            const auto [path, bound] = to_path(spline, 0.5, curves);
            const std::vector<Bezier> segments = segments_of(path);
            if (!spline.is_rational() && spline.degree() <= int(curves)) {
                BOOST_TEST(bound == 0);
                BOOST_TEST((segments == to_beziers(spline)));
                continue;
            }
            BOOST_TEST(bound <= 0.5);
            BOOST_TEST(hausdorff_distance(to_beziers(spline), segments, 0.02).lower <= bound);
            for (const Bezier& segment : segments) BOOST_TEST(segment.degree() <= int(curves));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_quintic_becomes_smooth_cubics) {
    const Spline quintic = Spline::open(5, {{0, 0}, {0, 160}, {64, 320}, {192, -160}, {320, 0}, {320, 160}});
    const std::vector<Bezier> cubics = segments_of(to_path(quintic, 0.01).path);
    BOOST_TEST(cubics.front().start() == (Point{0, 0}));
    BOOST_TEST(cubics.back().end() == (Point{320, 160}));
    BOOST_TEST(near(start_direction(cubics.front()), {0, 1}));
    BOOST_TEST(near(end_direction(cubics.back()), {0, 1}));
    BOOST_TEST(OutlineIndex(cubics).nearest_point({140, 80}).distance <= 0.01);
    for (std::size_t i = 1; i < cubics.size(); ++i) {
        BOOST_TEST(near(end_direction(cubics[i - 1]), start_direction(cubics[i])));
    }
}

BOOST_AUTO_TEST_CASE(a_quarter_circle_takes_one_cubic_until_the_known_limit) {
    // The best cubic with the arc's ends and tangents errs by 1.96e-4 of the radius.
    const Spline arc = Spline::open(2, {{1000, 0}, {1000, 1000}, {0, 1000}}, {}, {1, std::sqrt(0.5), 1});
    BOOST_TEST(to_path(arc, 0.21).path.segment_count() == 1U);
    BOOST_TEST(to_path(arc, 0.19).path.segment_count() == 2U);
    BOOST_TEST(refuses([&] { (void)to_path(arc, 0); }, "positive"));
}

BOOST_AUTO_TEST_CASE(a_speck_that_is_lost_in_the_rounding_converts) {
    std::vector<Point> points{{0, 0}, {1, 2}, {3, -1}, {0, 4}, {5, 5}};
    for (Point& point : points) point = Point{700, 500} + 1e-12 * point;
    BOOST_TEST(to_path(Spline::open(4, points), 0.1).error_bound < 1e-4);
}

BOOST_AUTO_TEST_SUITE_END()
