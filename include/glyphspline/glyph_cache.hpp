#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "glyphspline/fit.hpp"
#include "glyphspline/raster.hpp"
#include "glyphspline/to_path.hpp"
#include "glyphspline/typeface.hpp"

struct hb_font_t;

namespace glyphspline {

/// A typeface's glyphs, fitted, converted and prepared for drawing when they are first asked for, and then kept.
/// Copies share all of it, and any number of threads may use them at once. What they return by reference lives as long
/// as the last copy. When the other glyphs pass the budget, those that have not been used lately are evicted.
/// Every call with an id throws Error as `Typeface::glyph` and `fit` do.
class GlyphCache {
public:
    /// A font's glyphs are fitted with `options`, or stay exact without them. A document's are used as they are.
    explicit GlyphCache(Typeface typeface, std::optional<FitOptions> options = FitOptions{});

    static constexpr std::size_t default_budget = 32 << 20;

    /// `budget` is in bytes.
    GlyphCache(Typeface typeface, std::optional<FitOptions> options, std::size_t budget);

    /// An empty cache with the same options, for `Font::with_variations`. Throws Error if the typeface is a document's.
    [[nodiscard]] GlyphCache with_variations(std::span<const Variation> variations) const;

    [[nodiscard]] const Typeface& typeface() const;

    [[nodiscard]] const Glyph& glyph(std::uint32_t id) const;

    /// A tolerance for curves that is a twentieth of a pixel at 1000 pixels to the em.
    [[nodiscard]] double invisible_tolerance() const;

    /// The filled contours within `tolerance` of their splines. It is rounded down to a power of two, so that the
    /// many sizes of a page share a few paths.
    [[nodiscard]] const BoundedPath& outline(std::uint32_t id, double tolerance, Curves curves = Curves::cubic) const;

    /// The same for the centre lines, which the caller strokes. The ink of those with a `stroke` is in the outline.
    [[nodiscard]] const BoundedPath& center_lines(std::uint32_t id, double tolerance,
                                                  Curves curves = Curves::cubic) const;

    [[nodiscard]] const PreparedGlyph& prepared(std::uint32_t id) const;

    /// As that of `prepared(id)`, but the glyph stays within the budget.
    [[nodiscard]] PixelBox pixel_box(std::uint32_t id, const Affine& to_pixels, const MaskOptions& options = {}) const;

    /// As `Rasterizer::draw`, with a rasterizer that no other thread is using.
    void draw(std::uint32_t id, const Affine& to_pixels, const MaskView& mask) const;
    void draw(std::uint32_t id, const Affine& to_pixels, const MaskView& mask, const MaskOptions& options) const;

    class Data;  ///< Private to the library.
    [[nodiscard]] Data& data() const { return *data_; }

private:
    std::shared_ptr<Data> data_;
};

/// A HarfBuzz font with the cache's outlines, extents and advances, at a scale of one em until the caller sets another.
/// It holds a copy of the cache, so its variations are fixed. The caller releases it with `hb_font_destroy`.
[[nodiscard]] hb_font_t* create_hb_font(GlyphCache glyphs);

}  // namespace glyphspline
