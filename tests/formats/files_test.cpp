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

BOOST_AUTO_TEST_SUITE_END()
