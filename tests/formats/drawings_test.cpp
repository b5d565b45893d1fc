#include <boost/test/unit_test.hpp>
#include <numbers>

#include "formats/dxf/dxf.hpp"
#include "formats/svg/svg.hpp"
#include "formats/ufo/ufo.hpp"
#include "glyphspline/conics.hpp"
#include "glyphspline/measure.hpp"

using namespace glyphspline;

namespace {

const Document tilted{
    .units_per_em = 1000,
    .glyphs = {{.name = "o", .advance = 600, .contours = {{{to_spline(Ellipse{{300, 200}, {250, 100}, 0.5})}}}}}};

FileSource source_of(const Files& files) {
    return [files](const std::string& name) {
        return files.contains(name) ? std::optional(files.at(name)) : std::nullopt;
    };
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_ellipse_passes_through_drawings_in_memory) {
    Remarks remarks;
    for (const Document& back :
         {parse_svg(format_svg(tilted).bytes, remarks), parse_dxf(format_dxf(tilted).bytes, remarks)}) {
        BOOST_CHECK_CLOSE(signed_area(back.glyphs.at(0)), std::numbers::pi * 250 * 100, 1e-7);
        BOOST_CHECK_CLOSE(bounds(back.glyphs.at(0)).max.x, 300 + std::hypot(250 * std::cos(0.5), 100 * std::sin(0.5)),
                          1e-7);
    }
    BOOST_CHECK(remarks.warnings().empty());
}

BOOST_AUTO_TEST_CASE(an_ellipse_passes_through_a_ufo_in_memory) {
    Remarks remarks;
    const FileSource ufo = source_of(format_ufo(tilted, source_of({}), {}, "", remarks).files);
    BOOST_CHECK(parse_ufo(ufo, remarks) == tilted);
    BOOST_CHECK(format_ufo(tilted, ufo, {}, "", remarks).files.empty());
}
