// Variable fonts, whose masters are read from `fvar`, `avar`, `gvar`, CFF2 and the stores of deltas, and written again.

#include <numeric>

#include "glyphspline/font.hpp"
#include "glyphspline/transform.hpp"
#include "glyphspline/variations.hpp"
#include "glyphspline/write_font.hpp"
#include "harness/harness.hpp"

void glyphspline::fuzz::run(std::string_view bytes) {
    constexpr std::size_t most_glyphs = 50;  // More take longer, and reach nothing new.
    const Font font = Font::from_memory(std::string(bytes), {.variable = true});
    if (font.info().axes.empty() || font.info().glyph_count > most_glyphs) return;
    std::vector<std::uint32_t> ids(font.info().glyph_count);
    std::iota(ids.begin(), ids.end(), 0);
    Document document = to_document(font, ids);
    const std::vector<Variation> end{{document.axes[0].tag, document.axes[0].maximum}};
    require(instantiate(document, end).axes.empty(), "an instance is static");

    // Scaling changes the deltas of outlines and anchors, so that the writer has to add to the source's.
    for (Glyph& glyph : document.glyphs) glyph = transform(std::move(glyph), Affine::scaling(0.5, 0.5));
    const WriteFontOptions options{.format = FontFormat::truetype, .source = font};
    const Font written = Font::from_memory(write_font(document, options, {.threads = 1}).bytes);
    require(written.info().axes.size() == document.axes.size(), "a written font keeps its axes");
}
