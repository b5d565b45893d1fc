#pragma once

#include "glyphspline/font.hpp"

namespace glyphspline {

/// Those of `ids` that have colour layers, paints, an SVG picture or a PNG.
[[nodiscard]] std::vector<std::uint32_t> color_glyphs(const Font& font, std::span<const std::uint32_t> ids);

/// Offsets in the header of a COLR table of version 1.
namespace colr {
inline constexpr std::size_t base_glyph_list = 14;
inline constexpr std::size_t clip_list = 22;
inline constexpr std::size_t variation_store = 30;

/// Where the part that `field` names starts; 0 if the table has none.
[[nodiscard]] std::size_t offset_of(std::string_view table, std::size_t field);
}  // namespace colr

}  // namespace glyphspline
