// The .json document.

#include "glyphspline/files.hpp"
#include "harness/harness.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    require_sound(parse_document(bytes));
}
