#include <algorithm>
#include <array>
#include <cstring>

#include "draw/plain.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline {
namespace {

/// Coverages add up, so that glyphs which abut show no seam.
Image coverage_of(const Scene& scene, const Frame& frame) {
    Image page(int(frame.size.x), int(frame.size.y), PixelFormat::gray);
    const std::vector<PreparedGlyph> glyphs(scene.glyphs.begin(), scene.glyphs.end());
    Rasterizer rasterizer;
    std::vector<std::uint8_t> mask;
    for (const Placement& placement : scene.placements) {
        const PreparedGlyph& glyph = glyphs[placement.glyph];
        const PixelBox box = glyph.pixel_box(frame.at(placement));
        const int left = std::clamp(box.left, 0, page.width());
        const int top = std::clamp(box.top, 0, page.height());
        const int width = std::min(box.width, page.width() - left);
        const int height = std::min(box.height, page.height() - top);
        mask.resize(std::max(mask.size(), std::size_t(width) * height));
        rasterizer.draw(glyph, Affine::translation(-Point{double(left), double(top)}) * frame.at(placement),
                        {mask.data(), width, height, width});
        for (int y = 0; y < height; ++y) {
            const std::uint8_t* from = mask.data() + std::size_t(y) * width;
            std::uint8_t* to = page.row(top + y).data() + left;
            for (int x = 0; x < width; ++x) to[x] += std::min<std::uint8_t>(from[x], 255 - to[x]);
        }
    }
    return page;
}

using Pixel = std::array<std::uint8_t, 4>;

Pixel over(Color ink, Color paper) {
    const double alpha = ink.alpha + (1 - ink.alpha) * paper.alpha;
    const double share = alpha > 0 ? ink.alpha / alpha : 1;
    const auto byte = [](double value) { return std::uint8_t(std::lround(255 * value)); };
    return {byte(std::lerp(paper.red, ink.red, share)), byte(std::lerp(paper.green, ink.green, share)),
            byte(std::lerp(paper.blue, ink.blue, share)), byte(alpha)};
}

template <PixelFormat Format>
Image colored(const Image& coverage, const std::array<Pixel, 256>& colors) {
    Image image(coverage.width(), coverage.height(), Format);
    std::uint8_t* out = image.bytes().data();
    for (const std::uint8_t level : coverage.bytes()) {
        std::memcpy(out, colors[level].data(), std::size_t(Format));
        out += std::size_t(Format);
    }
    return image;
}

}  // namespace

Image mask_picture(const Scene& scene, const RenderStyle& style, const Frame& frame) {
    std::array<Pixel, 256> colors;
    for (int level = 0; level < 256; ++level)
        colors[level] = over(style.foreground.faded(level / 255.0), style.background);
    const auto is_gray = [](const Pixel& pixel) { return pixel[0] == pixel[1] && pixel[1] == pixel[2]; };
    const Image coverage = coverage_of(scene, frame);
    if (style.background.alpha < 1) return colored<PixelFormat::rgba>(coverage, colors);
    if (std::ranges::all_of(colors, is_gray)) return colored<PixelFormat::gray>(coverage, colors);
    return colored<PixelFormat::rgb>(coverage, colors);
}

}  // namespace glyphspline
