#include "formats/document_format.hpp"
#include "support/checks.hpp"
#include "support/splines.hpp"

using namespace glyphspline;
using test::refuses;

namespace {

std::string format(const Document& document) {
    DocumentFormatter formatter;
    std::string text = DocumentFormatter::opening(document);
    for (const Glyph& glyph : document.glyphs) text += formatter.glyph(glyph);
    return text.append(DocumentFormatter::closing());
}

std::string with_contour(const std::string& contour) {
    return R"({"format": "glyphspline", "version": 1, "glyphs": [{"name": "a", "contours": [)" + contour + "]}]}";
}

std::string with_spline(const std::string& spline) {
    return with_contour(R"({"splines": [)" + spline + "]}");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(documents)

BOOST_AUTO_TEST_CASE(everything_reads_back_to_the_bit) {
    const UnknownKeys extra{{"note", R"({"z":[1,2.5,null],"a":"é"})"}};
    Document document{.units_per_em = 1000, .kerning = {{"D", "A", -30}}, .unknown_keys = extra};
    document.metrics = {800, -200, 0.1, extra};
    document.source = {"a b.otf", "9f2c", 2, {{"wght", 400.5}}, extra};
    Glyph& glyph = document.glyphs.emplace_back(Glyph{"\"\\\n骨", 39, {68, 0x1F600}, 700, 1e-300, {}, extra});
    for (const Spline& spline : test::assorted_splines()) {
        glyph.contours.push_back({{spline}, spline.is_periodic(), spline.is_rational(), extra, {extra}});
    }
    document.glyphs.emplace_back();
    BOOST_TEST((parse_document(format(document)) == document));
}

BOOST_AUTO_TEST_CASE(a_spline_takes_one_line) {
    const Document document = parse_document(with_spline(R"({"degree": 2, "points": [[0,0],[1,0.5],[2,0]]})"));
    const std::string_view line = R"(
        {"degree": 2, "knots": [0, 0, 0, 1, 1, 1], "points": [[0, 0], [1, 0.5], [2, 0]]})";
    BOOST_TEST(format(document).find(line) != std::string::npos);
}

BOOST_AUTO_TEST_CASE(a_contour_that_does_not_say_is_closed_if_its_ends_meet) {
    const auto is_closed = [](const char* spline) {
        return parse_document(with_spline(spline)).glyphs[0].contours[0].closed;
    };
    BOOST_TEST(is_closed(R"({"points": [[0,0],[1,1],[2,0],[0,0]]})"));
    BOOST_TEST(!is_closed(R"({"points": [[0,0],[1,1],[2,0]]})"));
}

BOOST_AUTO_TEST_CASE(a_fault_is_refused_with_its_place) {
    const std::string line = R"({"degree": 1, "points": [[0,0],[1,1]]})";
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {with_spline(R"({"points": [[0,0],[1]]})"), "glyph 'a': contour 0: spline 0: point 1: expected [x, y]"},
             {with_spline(R"({"degree": 8, "points": [[0,0],[1,1]]})"), "from 1 to 7, not 8"},
             {with_spline(R"({"degree": 1.5, "points": [[0,0],[1,1]]})"), "\"degree\": expected a whole number"},
             {with_spline(R"({"points": [[0,0],[1,1]], "knots": [0,2,1,3]})"), "must not decrease"},
             {with_spline(R"({"points": [[0,0],[1,1]], "weights": [1,0]})"), "must be positive"},
             {with_spline(R"({"points": [[0,0],[1,1]], "points": []})"), "\"points\" is given twice"},
             {with_spline(R"({"points": [[0,0],[1,1e999]]})"), "line 1: not valid JSON at '1e999]]"},
             {with_spline("{}"), "\"points\" is missing"},
             {with_spline(""), "at least one spline"},
             {with_spline(line + "," + line), "spline 0 ends at (1, 1), but spline 1 starts at (0, 0)"},
             {with_contour(R"({"closed": true, "splines": [)" + line + "]}"), "set \"closed\" to false"},
             {R"({"format": "glyphspline", "glyphs": [7], "version": 2})", "version 2"},
             {R"({"format": "other", "version": 1, "glyphs": []})", "not a glyphspline document"},
             {R"({"format": "glyphspline", "version": 1, "units_per_em": 0, "glyphs": []})", "must be positive"},
             {"{\n\"glyphs\": [,]}", "line 2: not valid JSON"},
             {"{\n\"glyphs\": [", "line 2: the document is cut off"},
             {std::string(100000, '['), "nest past the limit of 100"},
         }) {
        BOOST_TEST(refuses([&] { (void)parse_document(refusal.first); }, refusal.second));
    }
}

BOOST_AUTO_TEST_SUITE_END()
