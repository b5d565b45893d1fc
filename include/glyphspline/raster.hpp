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

/// What text renderers ask of a mask beside plain coverage.
struct MaskOptions {
    /// Three bytes a pixel, for its left, middle and right thirds, through FreeType's default LCD filter. A mask's
    /// `width` is still in pixels, and its `stride` in bytes.
    bool lcd = false;

    /// Coverage c becomes c to the power 1 / gamma, so values above 1 give more ink. From 0.1 to 10.
    double gamma = 1;

    /// The pixels that every stem gains, from 0 to 16: the ink is dilated by a square of this side.
    double stem_darkening = 0;

    friend bool operator==(const MaskOptions&, const MaskOptions&) = default;
};

/// The fill of a glyph or a path with its overlaps resolved, ready to be drawn at any size.
/// It never changes, so any number of threads may draw it at once, and copies are cheap.
class PreparedGlyph {
public:
    /// By the non-zero rule. All three throw Error if the outline is too tangled to resolve in a few seconds.
    explicit PreparedGlyph(const Glyph& glyph);
    PreparedGlyph(const Glyph& glyph, FillRule rule);

    /// A line closes any contour that is open. Throws Error for coordinates that are not finite.
    explicit PreparedGlyph(const Path& path, FillRule rule = FillRule::non_zero);

    /// The box of the ink in font units.
    [[nodiscard]] Box bounds() const;

    /// The pixels that the mapped bounds touch; none for a glyph without ink.
    /// Throws Error unless they lie within a billion pixels of the origin.
    [[nodiscard]] PixelBox pixel_box(const Affine& to_pixels) const;

    /// With room for the darkening and the filter.
    [[nodiscard]] PixelBox pixel_box(const Affine& to_pixels, const MaskOptions& options) const;

    struct Outline;  ///< Private to the library.
    explicit PreparedGlyph(std::shared_ptr<const Outline> outline) : outline_(std::move(outline)) {}
    [[nodiscard]] const Outline& outline() const { return *outline_; }

private:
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

    /// Also throws Error for options that are out of range.
    void draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask, const MaskOptions& options);

private:
    struct Memory;
    std::unique_ptr<Memory> memory_;
};

}  // namespace glyphspline
