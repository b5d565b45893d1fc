#include "glyphspline/raster.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "error/refuse.hpp"
#include "raster/cells.hpp"
#include "raster/dilate.hpp"
#include "raster/prepared.hpp"

namespace glyphspline {
namespace {

// In pixels from a window's corner: how far floats place an edge well enough, and how far doubles do.
constexpr double float_reach = 4096;
constexpr double double_reach = 1e12;

constexpr int thirds = 3;
constexpr std::array<int, 5> lcd_filter{0x08, 0x4D, 0x56, 0x4D, 0x08};  // FT_LCD_FILTER_DEFAULT. Its sum is 256.
constexpr int lcd_margin = lcd_filter.size() / 2;

/// Whether there is anything to draw.
bool check_mask(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask, std::ptrdiff_t channels) {
    if (mask.width == 0 || mask.height == 0) return false;
    if (!mask.pixels || mask.width < 0 || mask.height < 0 || std::abs(mask.stride) < channels * mask.width) {
        refuse("a mask of {} x {} pixels needs memory, and a stride of {} or more, not {}", mask.width, mask.height,
               channels == 1 ? "its width" : "three times its width", mask.stride);
    }
    if (!is_within(image_of(glyph.bounds(), to_pixels), double_reach)) {
        refuse("the map must be finite, and keep the glyph within {} pixels", double_reach);
    }
    return true;
}

/// Calls `visit(corner, window)` for parts of the mask that are at most `side` pixels each way.
void for_each_window(const MaskView& mask, int side, int channels, const auto& visit) {
    for (std::ptrdiff_t top = 0; top < mask.height; top += side) {
        for (std::ptrdiff_t left = 0; left < mask.width; left += side) {
            visit(Point{double(left), double(top)},
                  MaskView{mask.pixels + top * mask.stride + channels * left, std::min(int(mask.width - left), side),
                           std::min(int(mask.height - top), side), mask.stride});
        }
    }
}

Affine seen_from(Point corner, Affine map) {
    map.e -= corner.x;
    map.f -= corner.y;
    return map;
}

}  // namespace

struct Rasterizer::Memory {
    CellBuffer cells;
    std::vector<std::uint8_t> unfiltered;
    double gamma = 1;
    std::array<std::uint8_t, 256> gamma_table{};

    /// Draws a mask that is small enough for one set of cells.
    void draw_window(const PreparedGlyph::Outline& outline, const Affine& to_pixels, const MaskView& mask) {
        const Cells window_cells = cells.cells_for(mask.width, mask.height);
        if (is_within(image_of(outline.bounds, to_pixels), float_reach)) {
            return fill_mask(outline.table, to_pixels * outline.table.frame(), window_cells, mask);
        }
        const Box window = inflated({{0, 0}, {double(mask.width), double(mask.height)}}, 1);
        const double reach = float_reach / 8;
        const CurveTable clipped(clip(outline.to_chains(), to_pixels, window, reach), inflated(window, reach));
        fill_mask(clipped, clipped.frame(), window_cells, mask);
    }

    void draw_gray(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask) {
        for_each_window(mask, max_window_side, 1, [&](Point corner, const MaskView& window) {
            draw_window(glyph.outline(), seen_from(corner, to_pixels), window);
        });
    }

    /// The filter also sees the ink just outside the mask.
    void draw_lcd(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask) {
        const Affine to_thirds{thirds, 0, 0, 1, lcd_margin, 0};
        const int side = (max_window_side - 2 * lcd_margin) / thirds;
        for_each_window(mask, side, thirds, [&](Point corner, const MaskView& window) {
            const int count = thirds * window.width;
            const int width = count + 2 * lcd_margin;
            unfiltered.resize(std::size_t(width) * window.height);
            draw_window(glyph.outline(), to_thirds * seen_from(corner, to_pixels),
                        {unfiltered.data(), width, window.height, width});
            for (std::ptrdiff_t y = 0; y < window.height; ++y) {
                const std::uint8_t* const from = unfiltered.data() + y * width;
                std::uint8_t* const to = window.pixels + y * window.stride;
                for (int x = 0; x < count; ++x) {
                    std::uint16_t sum = 128;
                    for (std::size_t tap = 0; tap < lcd_filter.size(); ++tap) sum += lcd_filter[tap] * from[x + tap];
                    to[x] = sum >> 8;
                }
            }
        });
    }

    void apply_gamma(double wanted, const MaskView& mask, std::ptrdiff_t channels) {
        if (std::exchange(gamma, wanted) != wanted) {
            for (int i = 0; i < 256; ++i) gamma_table[i] = std::lround(255 * std::pow(i / 255.0, 1 / gamma));
        }
        for (std::ptrdiff_t y = 0; y < mask.height; ++y) {
            for (std::uint8_t& byte : std::span(mask.pixels + y * mask.stride, channels * mask.width))
                byte = gamma_table[byte];
        }
    }
};

Rasterizer::Rasterizer() = default;
Rasterizer::Rasterizer(Rasterizer&&) noexcept = default;
Rasterizer& Rasterizer::operator=(Rasterizer&&) noexcept = default;
Rasterizer::~Rasterizer() = default;

void Rasterizer::draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask) {
    if (!check_mask(glyph, to_pixels, mask, 1)) return;
    if (!memory_) memory_ = std::make_unique<Memory>();
    memory_->draw_gray(glyph, to_pixels, mask);
}

void Rasterizer::draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask,
                      const MaskOptions& options) {
    check_mask_options(options);
    const int channels = options.lcd ? thirds : 1;
    if (!check_mask(glyph, to_pixels, mask, channels)) return;
    if (options.stem_darkening > 0) {
        const PreparedGlyph darkened(dilated(glyph.outline(), to_pixels, options.stem_darkening));
        return draw(darkened, {}, mask, {.lcd = options.lcd, .gamma = options.gamma});
    }
    if (!memory_) memory_ = std::make_unique<Memory>();
    if (options.lcd) {
        memory_->draw_lcd(glyph, to_pixels, mask);
    } else {
        memory_->draw_gray(glyph, to_pixels, mask);
    }
    if (options.gamma != 1) memory_->apply_gamma(options.gamma, mask, channels);
}

}  // namespace glyphspline
