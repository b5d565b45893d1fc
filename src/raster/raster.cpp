#include "glyphspline/raster.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "overlaps/overlaps.hpp"
#include "raster/cells.hpp"
#include "spline/checks.hpp"

namespace glyphspline {
namespace {

// In pixels from a window's corner: how far floats place an edge well enough, how far doubles do, and how far ints go.
constexpr double float_reach = 4096;
constexpr double double_reach = 1e12;
constexpr double int_reach = 1e9;

BezierLoops boundary_of(const Glyph& glyph) {
    BezierLoops chains;
    within_glyph(glyph, [&] {
        for (const Loop& loop : resolve_overlaps(glyph)) {
            std::vector<Bezier>& chain = chains.emplace_back();
            chain.reserve(loop.size());
            for (const Piece& piece : loop) append_evenly_weighted(piece.curve, chain);
        }
    });
    return chains;
}

Box bounds_of(const BezierLoops& chains) {
    Box box;
    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) box.include(curve.start());
    }
    for (const std::vector<Bezier>& chain : chains) {
        for (const Bezier& curve : chain) {
            if (!contains(box, control_box(curve))) box.include(bounds(curve));
        }
    }
    return box;
}

/// The box that holds the square from (-1, -1) to (1, 1) after `map`.
Box image_of_square(const Affine& map) {
    const Point half{std::abs(map.a) + std::abs(map.c), std::abs(map.b) + std::abs(map.d)};
    return {Point{map.e, map.f} - half, Point{map.e, map.f} + half};
}

bool is_within(const Box& box, double reach) {
    return contains({{-reach, -reach}, {reach, reach}}, box);
}

}  // namespace

struct PreparedGlyph::Outline {
    BezierLoops chains;
    Box bounds = bounds_of(chains);
    CurveTable table{chains, bounds};

    /// Draws a mask that is small enough for one set of cells.
    void draw(const Affine& to_pixels, const Cells& cells, const MaskView& mask) const {
        const Affine from_table = to_pixels * table.frame();
        if (is_within(image_of_square(from_table), float_reach)) return fill_mask(table, from_table, cells, mask);

        const Box window = inflated({{0, 0}, {double(mask.width), double(mask.height)}}, 1);
        const double reach = float_reach / 8;
        const CurveTable clipped(clip(chains, to_pixels, window, reach), inflated(window, reach));
        fill_mask(clipped, clipped.frame(), cells, mask);
    }
};

PreparedGlyph::PreparedGlyph(const Glyph& glyph) : outline_(new Outline{boundary_of(glyph)}) {}

Box PreparedGlyph::bounds() const {
    return outline_->bounds;
}

PixelBox PreparedGlyph::pixel_box(const Affine& to_pixels) const {
    if (outline_->chains.empty()) return {};
    const Box box = image_of_square(to_pixels * outline_->table.frame());
    if (!is_within(box, int_reach)) {
        refuse_too_large("the glyph reaches beyond {} pixels", int_reach);
    }
    constexpr double rounding = 1e-6;  // An edge that lies on a border of pixels must not claim the next one.
    const int left = int(std::floor(box.min.x + rounding));
    const int top = int(std::floor(box.min.y + rounding));
    return {left, top, std::max(0, int(std::ceil(box.max.x - rounding)) - left),
            std::max(0, int(std::ceil(box.max.y - rounding)) - top)};
}

struct Rasterizer::Memory {
    CellBuffer cells;
};

Rasterizer::Rasterizer() = default;
Rasterizer::Rasterizer(Rasterizer&&) noexcept = default;
Rasterizer& Rasterizer::operator=(Rasterizer&&) noexcept = default;
Rasterizer::~Rasterizer() = default;

void Rasterizer::draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask) {
    if (mask.width == 0 || mask.height == 0) return;
    if (!mask.pixels || mask.width < 0 || mask.height < 0 || std::abs(mask.stride) < mask.width) {
        refuse("a mask of {} x {} pixels needs memory, and a stride of its width or more, not {}", mask.width,
               mask.height, mask.stride);
    }
    const PreparedGlyph::Outline& outline = *glyph.outline_;
    if (!is_within(image_of_square(to_pixels * outline.table.frame()), double_reach)) {
        refuse("the map must be finite, and keep the glyph within {} pixels", double_reach);
    }
    if (!memory_) memory_ = std::make_unique<Memory>();
    for (std::ptrdiff_t top = 0; top < mask.height; top += max_window_side) {
        for (std::ptrdiff_t left = 0; left < mask.width; left += max_window_side) {
            const MaskView window{mask.pixels + top * mask.stride + left,
                                  std::min(int(mask.width - left), max_window_side),
                                  std::min(int(mask.height - top), max_window_side), mask.stride};
            Affine to_window = to_pixels;
            to_window.e -= double(left);
            to_window.f -= double(top);
            outline.draw(to_window, memory_->cells.cells_for(window.width, window.height), window);
        }
    }
}

}  // namespace glyphspline
