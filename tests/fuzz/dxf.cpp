// DXF files.

#include "formats/dxf/dxf.hpp"

#include "harness/drawings.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    run_drawing(bytes, parse_dxf, format_dxf);
}
