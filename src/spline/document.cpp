#include "glyphspline/document.hpp"

namespace glyphspline {

Document without_glyphs(const Document& document) {
    // A binding of every field, so that a new one cannot be forgotten here.
    const auto& [units_per_em, metrics, source, kerning, glyphs, unknown_keys] = document;
    return {units_per_em, metrics, source, kerning, {}, unknown_keys};
}

}  // namespace glyphspline
