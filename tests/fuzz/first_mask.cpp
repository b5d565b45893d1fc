// Any font's glyphs, straight from its tables to a mask.

#include <array>

#include "glyphspline/glyph_cache.hpp"
#include "harness/harness.hpp"

namespace glyphspline::fuzz {
namespace {

void draw_glyphs(const GlyphCache& glyphs) {
    constexpr int side = 24;
    constexpr std::uint32_t most_glyphs = 12;
    const double scale = side / glyphs.typeface().units_per_em();
    std::array<std::uint8_t, std::size_t{side} * side> pixels{};
    const MaskView mask{pixels.data(), side, side, side};
    for (std::uint32_t id = 0; id < std::min<std::size_t>(glyphs.typeface().glyph_count(), most_glyphs); ++id) {
        attempt([&] {
            glyphs.draw(id, Affine::scaling(scale, scale), mask, {.stem_darkening = id % 2 * 0.5});
            glyphs.draw(id, Affine::translation({-1e6, 0}) * Affine::scaling(1e-3, 1e-3), mask);
            require(pixels == decltype(pixels){}, "a mask leaves nothing behind for the next");
        });
    }
}

}  // namespace

void run(std::string_view bytes) {
    const Font font = Font::from_memory(std::string(bytes));
    const GlyphCache glyphs(Typeface(font), std::nullopt);
    draw_glyphs(glyphs);
    std::vector<Variation> location;
    for (const Axis& axis : font.info().axes) location.push_back({axis.tag, (axis.minimum + 3 * axis.maximum) / 4});
    if (!location.empty()) draw_glyphs(glyphs.with_variations(location));
}

}  // namespace glyphspline::fuzz
