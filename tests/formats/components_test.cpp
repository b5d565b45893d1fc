#include "glyphspline/components.hpp"

#include <fmt/format.h>

#include "formats/document_format.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "support/checks.hpp"

using namespace glyphspline;
using namespace glyphspline::test;

namespace {

std::string of_glyphs(std::string_view glyphs, std::string_view keys = "") {
    return fmt::format(R"({{"format": "glyphspline", "version": 1, {} "glyphs": [{}]}})", keys, glyphs);
}

/// A triangle, and a glyph that holds it at twice the size, 10 to the right.
const std::string linked = of_glyphs(R"(
    {"name": "a", "anchors": [{"name": "top", "x": 1, "y": 2, "by": "me"}], "error_bound": 0.25,
     "contours": [{"splines": [{"degree": 1, "points": [[0, 0], [2, 0], [0, 2], [0, 0]]}]}]},
    {"name": "b", "components": [{"glyph": "a", "transform": [2, 0, 0, 2, 10, 0]}], "error_bound": 0.5,
     "contours": [{"component": 0, "splines": [{"degree": 1, "points": [[10, 0], [14, 0], [10, 4], [10, 0]]}]}]})",
                                     R"("info": {"family_name": "F", "weight_class": 700, "designer": "D"},)");

Glyph holder_of(const std::string& name, const std::string& base) {
    return {.name = name, .components = {{base}}};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(components)

BOOST_AUTO_TEST_CASE(their_keys_fill_the_fields_and_come_back) {
    const Document read = parse_document(linked);
    BOOST_CHECK((read.glyphs[0].anchors == std::vector<Anchor>{{"top", {1, 2}, {{"by", R"("me")"}}}}));
    BOOST_CHECK((read.glyphs[1].components == std::vector<Component>{{"a", {2, 0, 0, 2, 10, 0}}}));
    BOOST_CHECK(read.glyphs[1].contours[0].component == 0U);
    BOOST_CHECK(read.info.family_name == "F" && read.info.weight_class == 700 && read.info.unknown_keys.size() == 1);
    BOOST_CHECK(parse_document(format_document(read)) == read);

    Document changed = read;
    changed.glyphs[0].unknown_keys[0].second = R"([{"name": "foot", "x": 0, "y": 0}])";
    changed.glyphs[1] = decompose(changed.glyphs[1]);
    changed.info.style_name = "Bold";
    const Document again = parse_document(format_document(changed));
    BOOST_TEST(again.glyphs[0].anchors.at(0).name == "foot");
    BOOST_CHECK(again.glyphs[1].unknown_keys.empty() && again.glyphs[1].contours[0].unknown_keys.empty());
    BOOST_TEST(again.info.style_name == "Bold");
}

BOOST_AUTO_TEST_CASE(keys_of_another_shape_stay_the_users) {
    const std::string text = of_glyphs(R"({"components": [{"glyph": "a"}], "anchors": {"top": 1}, "contours": [
        {"component": 0, "splines": [{"points": [[0, 0], [1, 1]]}]}]})",
                                       R"("info": {"weight_class": "heavy"},)");
    const Document read = parse_document(format_document(parse_document(text)));
    BOOST_CHECK((read.unknown_keys == UnknownKeys{{"info", R"({"weight_class":"heavy"})"}}));
    BOOST_CHECK((read.glyphs[0].unknown_keys ==
                 UnknownKeys{{"components", R"([{"glyph":"a"}])"}, {"anchors", R"({"top":1})"}}));
    BOOST_CHECK((read.glyphs[0].contours[0].unknown_keys == UnknownKeys{{"component", "0"}}));
    BOOST_CHECK(read.glyphs[0].components.empty() && !read.glyphs[0].contours[0].component);
}

BOOST_AUTO_TEST_CASE(copies_follow_their_base_with_its_bound) {
    Document document = parse_document(linked);
    document.glyphs[0] = transform(document.glyphs[0], Affine::translation({0, 3}));
    document.glyphs[0].error_bound = 4;
    document.glyphs.insert(document.glyphs.begin(), holder_of("c", "b"));
    const Document rebuilt = rebuild_components(document);
    BOOST_CHECK((bounds(rebuilt.glyphs[0]) == Box{{10, 6}, {14, 10}}));
    BOOST_CHECK(rebuilt.glyphs[2].error_bound == 8);

    Report report;
    const Document stale = read_document_text(format_document(document), report);
    BOOST_CHECK(stale.glyphs[2].components.empty() && (bounds(stale.glyphs[2]) == Box{{10, 0}, {14, 4}}));
    BOOST_TEST(report.warnings.at(0).ends_with("c, b"));

    document.glyphs = {document.glyphs[2]};
    BOOST_CHECK(rebuild_components(document) == document);
}

BOOST_AUTO_TEST_CASE(a_map_of_every_glyph_keeps_the_copies_true) {
    Document document = parse_document(linked);
    for (Glyph& glyph : document.glyphs) glyph = transform(glyph, {1, 0.5, -2, 3, 7, 11});
    BOOST_TEST(near(document.glyphs[0].anchors[0].position, {4, 17.5}));
    BOOST_TEST(parse_document(format_document(document)).glyphs[1].components.size() == 1U);
}

BOOST_AUTO_TEST_CASE(cycles_and_deep_nests_are_refused_by_name) {
    const Document cycle{.glyphs = {holder_of("p", "q"), holder_of("q", "p")}};
    BOOST_TEST(refuses([&] { (void)parse_document(format_document(cycle)); }, "p is a component of itself"));
    Document nest;
    for (int i = 0; i < 101; ++i) nest.glyphs.push_back(holder_of(fmt::format("g{}", i), fmt::format("g{}", i + 1)));
    BOOST_TEST(refuses([&] { (void)rebuild_components(nest); }, "g0: components nest past the limit"));
    nest.glyphs.pop_back();
    BOOST_CHECK(rebuild_components(nest) == nest);
}

BOOST_AUTO_TEST_SUITE_END()
