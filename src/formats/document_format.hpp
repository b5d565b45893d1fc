#pragma once

#include <string>
#include <string_view>

#include "glyphspline/files.hpp"

// The .json document, as docs/document-format.md states it.

namespace glyphspline {

inline constexpr std::string_view document_format_name = "glyphspline";
inline constexpr int document_version = 1;

/// Of the JSON values in one glyph, read or written: ten million points, with their knots and weights.
inline constexpr std::size_t max_glyph_values = 50'000'000;
void check_glyph_values(std::size_t count);

/// A document's text in pieces, so that it can be written a glyph at a time.
class DocumentFormatter {
public:
    /// Everything but the glyphs.
    [[nodiscard]] static std::string opening(const Document& header);

    /// Throws Error for a glyph that is too large to be read back.
    [[nodiscard]] std::string glyph(const Glyph& glyph);
    [[nodiscard]] static std::string_view closing();

private:
    bool has_glyphs_ = false;
};

}  // namespace glyphspline
