#include "subjects.hpp"

#include "glyphspline/font.hpp"
#include "support/checks.hpp"

namespace glyphspline::test {
namespace {

void expect_none(const Faults& faults) {
    BOOST_TEST_REQUIRE(faults.empty(), (faults.empty() ? "" : faults.front()));
}

}  // namespace

Document installed_glyphs(const std::string& font, std::string_view characters) {
    const Font face = Font::installed(font);
    std::vector<std::uint32_t> ids;
    for (const char character : characters) ids.push_back(face.find_character(character).value());
    return to_document(face, ids);
}

Glyph outline(const std::vector<Bezier>& segments) {
    Contour contour;
    for (const Bezier& segment : segments) contour.splines.push_back(to_spline(segment));
    return {.name = "shape", .contours = {contour}};
}

Glyph fit_and_check_bound(const Glyph& source, double em, const FitOptions& options) {
    Glyph fitted = fit(source, em, options);
    expect_none(bound_faults(source, fitted, em, options));
    return fitted;
}

Glyph fit_and_check(const Glyph& source, double em, const FitOptions& options) {
    Glyph fitted = fit_and_check_bound(source, em, options);
    expect_none(shape_faults(source, fitted, em, options));
    return fitted;
}

}  // namespace glyphspline::test
