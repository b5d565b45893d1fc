#pragma once

#include <cstdint>
#include <optional>

#include "glyphspline/font.hpp"

// What a document has to do with a font.

namespace glyphspline {

/// Whether both are one instance of one font, or both nothing.
[[nodiscard]] bool same_instance(const std::optional<Source>& a, const std::optional<Source>& b);

/// The font's glyph that `glyph`, of a document from `source`, stands for. An id means something only in the font that
/// it came from, or where nothing else is known. Otherwise the character decides, and then the name.
[[nodiscard]] std::optional<std::uint32_t> counterpart(const Glyph& glyph, const std::optional<Source>& source,
                                                       const Font& font);

/// Whether `source` is this font, at any instance.
[[nodiscard]] bool is_font_of(const std::optional<Source>& source, const Font& font);

}  // namespace glyphspline
