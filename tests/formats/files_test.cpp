#include "glyphspline/files.hpp"

#include <unistd.h>

#include <filesystem>

#include "formats/file.hpp"
#include "glyphspline/conics.hpp"
#include "support/checks.hpp"

using namespace glyphspline;

namespace {

struct InScratchFolder {
    InScratchFolder() { BOOST_REQUIRE(mkdtemp(folder.data())); }
    ~InScratchFolder() { std::filesystem::remove_all(folder); }

    std::string folder = std::filesystem::temp_directory_path() / "glyphspline-test-XXXXXX";
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(files, InScratchFolder)

BOOST_AUTO_TEST_CASE(one_report_gathers_what_readers_and_writers_tell) {
    write_file(folder + "/a.svg", R"(<svg xmlns="http://www.w3.org/2000/svg"><image/><circle r="500"/></svg>)");
    Report report;
    Document document = load_document(folder + "/a.svg", report);
    document.kerning = {{"a", "a", 1}};
    save_document(document, folder + "/a.dxf", report, {.curve_tolerance = 0.5, .flatten = true});
    BOOST_TEST(report.warnings == std::vector<std::string>{"ignored <image>"});
    BOOST_TEST(report.dropped.at(0).starts_with("kerning"));
    BOOST_TEST(report.curve_error_bound.value() == 0.5);
}

BOOST_AUTO_TEST_CASE(a_lock_lets_its_own_thread_save) {
    const WriteLock lock(folder + "/a.json");
    const Document document{.glyphs = {{.contours = {{{circle({0, 0}, 1)}}}}}};
    save_document(document, folder + "/./a.json");
    BOOST_CHECK(load_document(folder + "/a.json") == document);
}

BOOST_AUTO_TEST_CASE(a_field_that_was_an_unknown_key_can_be_set_either_way) {
    const Document read =
        parse_document(R"({"format": "glyphspline", "version": 1, "millimetres_per_unit": 2, "glyphs": [
        {"contours": [{"name": "stem", "splines": [{"points": [[0, 0], [1, 1]]}]}, {"name": 7, "splines": [{"points": [[0, 0], [1, 1]]}]}]}]})");
    BOOST_CHECK(read.millimetres_per_unit == 2 && read.glyphs[0].contours[0].name == "stem");
    BOOST_CHECK((read.unknown_keys == UnknownKeys{{"millimetres_per_unit", "2"}}));
    const auto after = [&](const auto& change) {
        Document copy = read;
        change(copy, copy.glyphs[0].contours[0]);
        const Document again = parse_document(format_document(copy));
        BOOST_CHECK((again.glyphs[0].contours[1].unknown_keys == UnknownKeys{{"name", "7"}}));
        return std::pair(again.millimetres_per_unit.value_or(0), again.glyphs[0].contours[0].name);
    };
    using Fields = std::pair<double, std::string>;
    BOOST_CHECK(after([](Document& d, Contour& c) { d.millimetres_per_unit = 3, c.name = "bar"; }) == Fields(3, "bar"));
    BOOST_CHECK(after([](Document& d, Contour& c) {
                    d.unknown_keys[0].second = "4", c.unknown_keys[0].second = R"("arm")";
                }) == Fields(4, "arm"));
    BOOST_CHECK(after([](Document& d, Contour& c) { d.unknown_keys.clear(), c.unknown_keys.clear(); }) ==
                Fields(0, ""));
    const Document by_key{.unknown_keys = {{"millimetres_per_unit", "5"}}};
    BOOST_CHECK(parse_document(format_document(by_key)) == by_key);
}

BOOST_AUTO_TEST_SUITE_END()
