// SVG files.

#include "formats/svg/svg.hpp"

#include "harness/drawings.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    run_drawing(bytes, parse_svg, format_svg);
}
