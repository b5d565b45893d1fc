#pragma once

#include <compare>

#include "glyphspline/text.hpp"

namespace glyphspline {

/// Tells the glyphs of a layout apart by all that their outlines depend on.
struct GlyphKey {
    GlyphKey(const Layout::Run& run, std::uint32_t glyph) : typeface(run.typeface), id(glyph), sideways(run.sideways) {}

    std::size_t typeface;
    std::uint32_t id;
    bool sideways;

    friend auto operator<=>(const GlyphKey&, const GlyphKey&) = default;
};

/// The run's fallback, or else `first`. Throws Error if the layout has no such fallback.
[[nodiscard]] const Typeface& typeface_of(const Layout::Run& run, const Layout& layout, const Typeface& first);

/// A glyph as the run sets it: at the layout's em, and turned if it is sideways. That of a fallback has no id.
[[nodiscard]] Glyph glyph_as_set(std::uint32_t id, const Layout::Run& run, const Layout& layout, const Typeface& first);

}  // namespace glyphspline
