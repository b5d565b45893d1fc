// The judge of every other fit must itself see each kind of fault.

#include <algorithm>

#include "glyphspline/refine.hpp"
#include "glyphspline/transform.hpp"
#include "subjects.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

const Bezier stem{{0, 400}, {0, 0}};
const Bezier lower_bowl{{0, 0}, {150, 0}, {300, 100}, {300, 200}};
const Bezier upper_bowl{{300, 200}, {300, 300}, {150, 400}, {0, 400}};

bool is_found(const std::string& fault, Glyph fitted, double bound = 1) {
    const Glyph source = outline({stem, lower_bowl, upper_bowl});
    fitted.error_bound = bound;
    Faults faults = bound_faults(source, fitted, 1000, {});
    if (!fitted.contours.empty()) std::ranges::move(shape_faults(source, fitted, 1000, {}), std::back_inserter(faults));
    return std::ranges::any_of(faults, [&](const std::string& line) { return line.find(fault) != std::string::npos; });
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_judge_finds_each_broken_promise) {
    const Glyph same = outline({stem, lower_bowl, upper_bowl});
    const Glyph shifted = transform(same, Affine::translation({0.5, 0}));
    BOOST_TEST(!is_found("", same));
    BOOST_TEST(is_found("above the tolerance", same, 1.01));
    BOOST_TEST(is_found("0 contours", {}));
    BOOST_TEST(!is_found("strays", shifted, 0.51));
    BOOST_TEST(is_found("strays", shifted, 0.45));
    BOOST_TEST(is_found("corner at (0, 400) is lost", shifted));
    BOOST_TEST(is_found("line from (0, 400) has moved", shifted));
    BOOST_TEST(is_found("reversed", reverse(same)));
    BOOST_TEST(is_found("kink", outline({stem, lower_bowl, {{300, 200}, {301, 300}, {150, 400}, {0, 400}}})));
    BOOST_TEST(is_found("degree 4", outline({stem, lower_bowl, raise_degree(upper_bowl)})));
    const Bezier loop{{300, 200}, {300, 201}, {299, 201}, {299, 199}, {300, 199}, {300, 200}};
    BOOST_TEST(is_found("loop", outline({stem, lower_bowl, loop, upper_bowl})));
}

BOOST_AUTO_TEST_CASE(the_judge_finds_polygons_that_cannot_be_edited) {
    const auto finds = [](const std::string& fault, const Spline& curve, const Spline& source) {
        const Faults faults =
            editing_faults({.splines = {source}, .closed = false}, {.splines = {curve}, .closed = false}, 1000);
        return std::ranges::any_of(faults,
                                   [&](const std::string& line) { return line.find(fault) != std::string::npos; });
    };
    const Spline arch = Spline::open(3, {{0, 0}, {0, 100}, {200, 100}, {200, 0}});
    BOOST_TEST(!finds("", arch, arch));
    BOOST_TEST(finds("bounding box", Spline::open(3, {{0, 0}, {0, 101}, {200, 101}, {200, 0}}), arch));
    BOOST_TEST(finds("crosses", Spline::open(3, {{0, 0}, {120, 50}, {80, 50}, {200, 0}}), arch));
    BOOST_TEST(finds("turns", Spline::open(5, {{0, 0}, {10, 40}, {20, -40}, {30, 40}, {40, -40}, {200, 0}}), arch));
    BOOST_TEST(finds("far", Spline::open(2, {{0, 0}, {50, 400}, {100, 0}}), arch));
    const Spline oval = Spline::periodic(3, {{0, 0}, {100, -50}, {200, 0}, {200, 100}, {100, 150}, {0, 100}});
    BOOST_TEST(!finds("", oval, oval));
    BOOST_TEST(finds("symmetric", insert_knot(oval, 0.3), oval));
}
