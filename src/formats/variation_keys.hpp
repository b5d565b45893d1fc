#pragma once

#include <span>

#include "glyphspline/document.hpp"
#include "glyphspline/report.hpp"

// The keys `axes`, `masters`, `instances` and `rules`. They follow the same rules as those of font_keys.hpp.

namespace glyphspline {

/// Fills the fields from those keys that have not been read yet, or that a program has set or erased since.
/// Without axes, the document's other keys are the user's own.
void read_variation_keys(Document& header, Report& report);

/// The same for the masters of glyphs. Those that no longer match their glyph are dropped, with a warning.
void read_masters(std::span<Glyph> glyphs, std::span<const DesignAxis> axes, Report& report);

/// Brings the keys up to date with the fields. Throws Error if a user's own key stands in their way.
void write_variation_keys(const Document& header, UnknownKeys& keys);
void write_masters(const Glyph& glyph, std::span<const DesignAxis> axes, UnknownKeys& keys);

[[nodiscard]] std::string stale_masters_warning(const std::vector<std::string>& names);

}  // namespace glyphspline
