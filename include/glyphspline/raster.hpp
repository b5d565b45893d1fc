#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

#include "glyphspline/affine.hpp"
#include "glyphspline/glyph.hpp"
#include "glyphspline/path.hpp"

namespace glyphspline {

/// Whole pixels. The pixel (x, y) is the square from (x, y) to (x + 1, y + 1).
struct PixelBox {
    int left = 0;
    int top = 0;
    int width = 0;
    int height = 0;

    friend bool operator==(const PixelBox&, const PixelBox&) = default;
};

/// The caller's memory for a mask, a byte for each pixel. The pixel (x, y) is `pixels[y * stride + x]`.
struct MaskView {
    std::uint8_t* pixels = nullptr;
    int width = 0;
    int height = 0;
    std::ptrdiff_t stride = 0;  ///< May be negative.
};

/// A glyph's non-zero fill with its overlaps resolved, ready to be drawn at any size. Centre lines have no fill.
/// It never changes, so any number of threads may draw it at once, and copies are cheap.
class PreparedGlyph {
public:
    /// Throws Error if the outline is too tangled to resolve in a few seconds.
    explicit PreparedGlyph(const Glyph& glyph);

    /// The box of the ink in font units.
    [[nodiscard]] Box bounds() const;

    /// The pixels that the mapped bounds touch; none for a glyph without ink.
    /// Throws Error unless they lie within a billion pixels of the origin.
    [[nodiscard]] PixelBox pixel_box(const Affine& to_pixels) const;

private:
    friend class Rasterizer;
    struct Outline;
    std::shared_ptr<const Outline> outline_;
};

/// Draws masks. It holds the working memory, at most 17 MB: keep one for each thread.
class Rasterizer {
public:
    Rasterizer();
    Rasterizer(Rasterizer&&) noexcept;
    Rasterizer& operator=(Rasterizer&&) noexcept;
    ~Rasterizer();

    /// Sets every pixel of `mask` to the share of it that the mapped glyph covers, from 0 to 255 and within 2 of the
    /// exact area. Ink outside the mask is clipped. Throws Error if the mask's sizes make no sense, or if the map is
    /// not finite or makes the glyph larger than a trillion pixels.
    void draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask);

private:
    struct Memory;
    std::unique_ptr<Memory> memory_;
};

}  // namespace glyphspline
