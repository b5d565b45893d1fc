#include "cli/counterparts.hpp"

#include "cli/input.hpp"
#include "operations/counterparts.hpp"

namespace glyphspline::cli {

Document counterparts_in(const Arguments& arguments, Input input, const Document& document) {
    if (input.font) return counterparts(document, *input.font);
    return counterparts(document, input.document ? std::move(*input.document)
                                                 : polygon_document(input, given_polygon_options(arguments)));
}

}  // namespace glyphspline::cli
