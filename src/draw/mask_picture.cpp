#include <algorithm>
#include <array>
#include <cstring>

#include "draw/plain.hpp"
#include "glyphspline/raster.hpp"

namespace glyphspline {
namespace {

/// Coverages add up, so that glyphs which abut show no seam.
class Page {
public:
    explicit Page(Point size) : coverage_(int(size.x), int(size.y), PixelFormat::gray) {}

    void add(const PreparedGlyph& glyph, const Affine& to_pixels) {
        const PixelBox box = glyph.pixel_box(to_pixels);
        const int left = std::clamp(box.left, 0, coverage_.width());
        const int top = std::clamp(box.top, 0, coverage_.height());
        const int width = std::min(box.width, coverage_.width() - left);
        const int height = std::min(box.height, coverage_.height() - top);
        mask_.resize(std::max(mask_.size(), std::size_t(width) * height));
        rasterizer_.draw(glyph, Affine::translation(-Point{double(left), double(top)}) * to_pixels,
                         {mask_.data(), width, height, width});
        for (int y = 0; y < height; ++y) {
            const std::uint8_t* from = mask_.data() + std::size_t(y) * width;
            std::uint8_t* to = coverage_.row(top + y).data() + left;
            for (int x = 0; x < width; ++x) to[x] += std::min<std::uint8_t>(from[x], 255 - to[x]);
        }
    }

    [[nodiscard]] Image coverage() && { return std::move(coverage_); }

private:
    Image coverage_;
    Rasterizer rasterizer_;
    std::vector<std::uint8_t> mask_;
};

/// Glyph by glyph, so that only one is prepared at a time.
Image coverage_of(const Scene& scene, const Frame& frame) {
    std::vector<Placement> placements = scene.placements;
    std::erase_if(placements, [&](const Placement& placement) { return scene.colors.contains(placement.glyph); });
    std::ranges::sort(placements, {}, &Placement::glyph);
    Page page(frame.size);
    for (auto next = placements.begin(); next != placements.end();) {
        const std::size_t index = next->glyph;
        const PreparedGlyph glyph(scene.glyphs[index]);
        for (; next != placements.end() && next->glyph == index; ++next) page.add(glyph, frame.at(*next));
    }
    return std::move(page).coverage();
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

Image mask_picture(const Scene& scene, const RenderOptions& style, const Frame& frame) {
    std::array<Pixel, 256> colors;
    for (int level = 0; level < 256; ++level)
        colors[level] = over(style.foreground.faded(level / 255.0), style.background);
    const auto is_gray = [](const Pixel& pixel) { return pixel[0] == pixel[1] && pixel[1] == pixel[2]; };
    Image coverage = coverage_of(scene, frame);
    if (style.background.alpha < 1) return colored<PixelFormat::rgba>(coverage, colors);
    if (!std::ranges::all_of(colors, is_gray)) return colored<PixelFormat::rgb>(coverage, colors);
    for (std::uint8_t& level : coverage.bytes()) level = colors[level][0];
    return coverage;
}

}  // namespace glyphspline
