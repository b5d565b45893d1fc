#include "formats/point_list.hpp"

#include "formats/bspline_file.hpp"
#include "glyphspline/knots.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using test::near;
using test::refuses;

namespace {

std::vector<PointList> parse(std::string_view text) {
    Notes notes;
    return parse_point_lists(text, notes);
}

Spline shape(std::vector<Point> points, int degree, std::string_view knots, Notes& notes) {
    return to_spline({"", std::move(points)}, {degree, parse_knot_vector(knots)}, notes);
}

const std::vector<Point> three_points{{0, 1000}, {1.5, -2}, {3, 0.25}};
const std::vector<Point> seven_points{{0, 0}, {1, 2}, {2, 0}, {3, 2}, {4, 0}, {5, 2}, {6, 0}};

}  // namespace

BOOST_AUTO_TEST_SUITE(point_lists)

BOOST_AUTO_TEST_CASE(every_spelling_gives_the_same_points) {
    for (const char* text : {
             "P = {(0, 1000), (1.5,\n-2), (3, .25)}.",
             "(0, 1000) (1.5, -2) (3, 0.25)",
             "(0, 1000)-(1.5, -2) -- (3, 0.25)",
             "- [0, 1000]\n- [1.5, -2]\n- [3, 0.25]",
             "* (0, 1000)\n* (1.5, -2)\n* (3, 0.25)",
             "P0 = (0, 1000)\nP1 = (1.5, -2)\nP2 = (3, 0.25)\n",
             "(* a curve *) pts = {{0, 1.`*^3}, {3/2, -2}, {3, 1/4}};",
             "BSplineCurve[{{0, 1000}, {1.5, -2}, {3, 0.25}}]",
             "import numpy as np\np = np.array([\n  (0, 1000),  # start\n  (1.5, -2), (3, 0.25),\n])",
             R"({"points": [["0", 1e3], [1.5, -2], [3, 0.25]]})",
             R"([{"x": 0, "y": 1000}, {"y": -2, "x": 1.5}, {"x": 3, "y": 0.25}])",
             "A curve (from the notes)\n{(0; 1000), (1,5; \u22122), (3;\u00A00,25)}",
             "```\n[[0, 1000], [1.5, -2], [3, 0.25]]\n```",
             "0 1E3\n\n  +1.5\t-2\n3 0.25  # the end",
             "3\n0 1000\n1.5 -2\n3 0.25",
             "0,1000,\n,,\n1.5, -2,\n3,0.25,",
             "0;1000\n1,5;-2\n3;0,25",
             "The curve of page (1, 2)\n\nY;X\n1000;0\n-2;1,5\n0,25;3\n",
             "Figure 3\n0 1000\n1.5 -2\n3 0.25",
             "sep=;\nx (mm);y (mm);\n0;1000;\n1,5;\u20132;\n3;0,25;",
             "\"x\",\"y\"\n\"0\",\"1000\"\n\"1,5\",\"-2\"\n\"3\",\"0,25\"",
             "0,0 1000\n1,5 -2\n3 0,25",
             "# y x\n1000 0\n-2 1.5\n0.25 3",
             "# the y of each point is after its x\n0 1000\n1.5 -2\n3 0.25",
             "Plot of y against x\n0 1000\n1.5 -2\n3 0.25",
             ",x,y\n0,0,1000\n1,1.5,-2\n2,3,0.25",
             "#\tx\tnote\ty\n1\t0\tthe start\t1000\n2\t1.5\t\t-2\n3\t3\t\t0.25",
             "A 0 1000\nB 1.5 -2\nC 3 0.25",
         }) {
        BOOST_TEST_CONTEXT(text) {
            std::vector<PointList> lists;
            BOOST_CHECK_NO_THROW(lists = parse(text));
            BOOST_TEST((lists.size() == 1 && lists[0].points == three_points && lists[0].weights.empty()));
        }
    }
}

BOOST_AUTO_TEST_CASE(weights_are_the_third_value_or_a_named_column) {
    for (const char* text : {"0 1000 1\n1.5 -2 0.5\n3 0.25 2", "W,y,X\n1,1000,0\n0.5,-2,1.5\n2,0.25,3",
                             "{{0, 1000, 1}, {1.5, -2, 0.5}, {3, 0.25, 2}}"}) {
        BOOST_TEST((parse(text) == std::vector<PointList>{{"", three_points, {1, 0.5, 2}}}), text);
    }
}

BOOST_AUTO_TEST_CASE(a_file_may_hold_several_lists) {
    const std::vector<PointList> expected{{"a", {{0, 0}, {1, 1}}}, {"b 2", {{2, 2}, {3, 3}}}};
    for (const char* text :
         {"a = {(0,0), (1,1)};\nb 2 = {(2,2), (3,3)}.", "a = (0,0), (1,1)\nb 2 = (2,2), (3,3)",
          R"({"a": [[0,0], [1,1]], "b 2": [[2,2], [3,3]]})", "curve,x,y\na,0,0\na,1,1\nb 2,2,2\nb 2,3,3"}) {
        BOOST_TEST((parse(text) == expected), text);
    }
}

BOOST_AUTO_TEST_CASE(doubt_is_an_error_with_its_line) {
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"x,y\n0,0\n1,\n", "line 3: y is missing"},
             {"0,0\n,1\n", "line 2: x is missing"},
             {"0 0 1\n1 1\n", "line 2: the weight is missing"},
             {"0 0\n1 1 1\n", "line 2: '1' stands in column 3"},
             {"x,y\n1,5,2,5\n", "line 2: '2' stands in column 3"},
             {"1,5,2,5\n", "line 1: the row has 4 values"},
             {"0 0\nnan 1\n", "line 2: 'nan' is not a finite number"},
             {"0,0\n#N/A,1\n2,2", "line 2: '#N/A' is not"},
             {"1O,0\n1,1\n2,2", "line 1: '1O' is not"},
             {"about 1,0\n1,1\n2,2", "line 1: 'about 1,0' is neither"},
             {"0;1.234\n1,5;2", "line 2: '1,5' has a comma and '1.234' a point"},
             {"\"1,234\",0\n2,2", "decimals or thousands"},
             {"x,y,X\n0,0,0", "'x' and 'X' mean the same"},
             {"0 0 1\n1 1 0", "line 2: a point's third value is its weight"},
             {"0 1e200\n1 1", "past the limit"},
             {"5\n0 0\n1 1", "is not their count"},
             {"{(0, 0),\n(1)}", "line 2: a point needs x, y"},
             {"{(0, 0),\n(1,5, 2)}", "line 2: this point has 3 values"},
             {"{(0, 0),\n(, 2)}", "line 2: a value is missing"},
             {"{(0, 0),\n1, 2, (3, 3)}", "line 2: '1, 2,' is not part of any point"},
             {"{(0, 0),\n(1, 1)\n", "line 1: '{' is never closed"},
             {"{(0, 0),\n(1, 1]}", "line 2: ']' closes the '('"},
             {"x = [0, 1, 2]\ny = [3, 4, 5]", "not one of x and another of y"},
             {std::string(1000, '[') + "0, 0]", "nest past the limit"},
             {"just some words", "no points were found"},
         }) {
        BOOST_TEST(refuses([&] { parse(refusal.first); }, refusal.second));
    }
}

BOOST_AUTO_TEST_CASE(what_is_passed_over_is_told) {
    Notes notes;
    (void)parse_point_lists("My curve\nx,y,z\n0,0,5\n1,1,5", notes);
    BOOST_TEST((notes == Notes{"passed over 1 line above the points: 'My curve'", "ignored the column 'z'"}));
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(knot_vectors)

BOOST_AUTO_TEST_CASE(the_short_form_is_read_and_said_so) {
    Notes notes;
    BOOST_TEST(near(evaluate(shape({{-1, 0}, {0, 1}, {1, 1}, {1, 2}}, 1, "0 1 2 3", notes), 1.5), {0.5, 1}));
    BOOST_TEST(notes.at(0).find("short form") != std::string::npos);
    BOOST_TEST(segment_count(shape(seven_points, 3, "0 0 0 1 2 3 4 4 4", notes)) == 4U);
    BOOST_TEST(segment_count(shape(seven_points, 3, "0 0 0 1 1 1 2 2 2", notes)) == 2U);
    BOOST_TEST((shape(seven_points, 3, "0 1 2 3 4 5 6 7 8", notes).domain() == Interval{2, 6}));
}

BOOST_AUTO_TEST_CASE(all_forms_of_one_vector_agree) {
    for (const char* knots :
         {"clamped", "0 0 0 0 1 2 3 4 4 4 4", "[0,0,0,1,2,3,4,4,4]", "0:4 1 2 3 4:4", "0x3,1,2,3,4x3"}) {
        Notes notes;
        BOOST_TEST((shape(seven_points, 3, knots, notes) == Spline::open(3, seven_points)), knots);
    }
}

BOOST_AUTO_TEST_CASE(uniform_and_chord_length) {
    Notes notes;
    BOOST_TEST((shape(seven_points, 3, "uniform", notes).domain() == Interval{3, 7}));
    BOOST_TEST(near(shape({{0, 0}, {3, 0}, {3, 1}}, 1, "chord-length", notes).knots()[2], 1.5, 1e-6));
}

BOOST_AUTO_TEST_CASE(wrong_knots_are_refused) {
    Notes notes;
    BOOST_TEST(
        refuses([&] { shape(seven_points, 3, "0:5 1:5", notes); }, "need 11 knots, or 9 in the short form, not 10"));
    BOOST_TEST(refuses([] { (void)parse_knot_vector("0 2 1"); }, "must not decrease"));
    BOOST_TEST(refuses([] { (void)parse_knot_vector("0:1e9"); }, "'0:1e9' is not a knot"));
}

BOOST_AUTO_TEST_CASE(a_short_list_gets_the_highest_degree_that_it_can) {
    Notes notes;
    BOOST_TEST(to_spline({"ear", three_points}, {.degree = 6}, notes).degree() == 2);
    BOOST_TEST(notes.at(0) == "'ear' has only 3 points, so it gets degree 2 (order 3)");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(bspline_files)

BOOST_AUTO_TEST_CASE(every_spline_comes_back_as_the_same_curve) {
    for (const Spline& spline : test::assorted_splines()) {
        Notes notes;
        const std::string text = format_bspline_file(spline, spline.is_rational());
        const Spline read = to_spline(parse_bspline_file(text, "").value(), {}, notes);
        for (const double u : test::parameters_across(spline.domain(), 7)) {
            BOOST_TEST(near(evaluate(read, u), evaluate(spline, u)));
        }
    }
}

BOOST_AUTO_TEST_CASE(weights_are_never_dropped) {
    const Spline arc = Spline::open(2, {{50, 0}, {50, 50}, {0, 50}}, {}, {1, std::sqrt(0.5), 1});
    Notes notes;
    const Spline read = to_spline(parse_bspline_file(format_bspline_file(arc, true), "nurbs").value(), {}, notes);
    BOOST_TEST(near(evaluate(read, 0.5), {35.355339, 35.355339}, 1e-6));
    BOOST_TEST(refuses([&] { (void)format_bspline_file(arc, false); }, "write a .nurbs file"));
}

BOOST_AUTO_TEST_CASE(counts_must_fit) {
    const auto read = [](const char* text) { return [=] { (void)parse_bspline_file(text, "bspline"); }; };
    BOOST_TEST(refuses(read("2\n0 0\n1 1\n4\n0 0 1"), "line 4"));
    BOOST_TEST(refuses(read("900000000\n0 0\n"), "the file ends"));
    BOOST_TEST(refuses(read("2\n0 0\n1 1\n3\n0 0 1"), "make the degree 0"));
    BOOST_TEST(refuses(read("2\n0 0\n1 1\n4\n0\n2\n1\n3"), "line 7: knots must not decrease"));
}

BOOST_AUTO_TEST_SUITE_END()
