#pragma once

#include "glyphspline/color_glyph.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline {

/// Those of `ids` that have colour layers, paints, an SVG picture or a PNG.
[[nodiscard]] std::vector<std::uint32_t> color_glyphs(const Font& font, std::span<const std::uint32_t> ids);

/// Empty for a glyph that has neither layers nor a PNG.
[[nodiscard]] ColorGlyph color_glyph_of(const Font& font, std::uint32_t id);

/// `ids`, followed by those of their colour layers that are not among them.
[[nodiscard]] std::vector<std::uint32_t> with_color_layers(const Font& font, std::vector<std::uint32_t> ids);

/// Whether any glyph has layers or a PNG.
[[nodiscard]] bool has_color(const Font& font);

/// Whether FreeType reads no outline from it, as in a font of PNG emoji. Such a font serves only to set text.
[[nodiscard]] bool is_bitmap_font(const Font& font);

/// A glyph of such a font, with the outline that some have beside their bitmaps.
[[nodiscard]] Glyph bitmap_font_glyph(const Font& font, std::uint32_t id);

/// Offsets in the header of a COLR table of version 1.
namespace colr {
inline constexpr std::size_t base_glyph_list = 14;
inline constexpr std::size_t clip_list = 22;
inline constexpr std::size_t variation_store = 30;

/// Where the part that `field` names starts; 0 if the table has none.
[[nodiscard]] std::size_t offset_of(std::string_view table, std::size_t field);
}  // namespace colr

}  // namespace glyphspline
