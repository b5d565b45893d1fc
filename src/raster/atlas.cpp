// Shelf packing: the masks go into rows, the tallest first, so that those of a row are nearly of one height.

#include "glyphspline/atlas.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "overlaps/ink.hpp"
#include "raster/atlas_layout.hpp"

namespace glyphspline {
namespace {

/// In doubles, until the size of the whole is known to be within the limit.
struct Slot {
    Point corner;  ///< The mask's top left, from the glyph's origin, y up.
    Point size;
    Point position;
};

Slot slot_for(const Glyph& glyph, double scale, double margin) {
    constexpr double farthest = 1e9;  // An int must hold it.
    const Box ink = ink_bounds(glyph);
    if (ink.width() == 0 || ink.height() == 0) return {};
    const Box box = inflated({scale * ink.min, scale * ink.max}, margin);
    const Point corner{std::floor(box.min.x), std::ceil(box.max.y)};
    if (!(norm(corner) <= farthest)) {
        refuse_too_large("glyph {} is too large, or over {} pixels from its origin", label(glyph), farthest);
    }
    return {corner, {std::ceil(box.max.x) - corner.x, corner.y - std::floor(box.min.y)}};
}

/// Gives each slot its place, and returns the size of the whole.
Point pack(std::span<Slot> slots, double padding) {
    std::vector<Slot*> order;
    double area = 0;
    for (Slot& slot : slots) {
        if (slot.size == Point{}) continue;
        order.push_back(&slot);
        area += (slot.size.x + padding) * (slot.size.y + padding);
    }
    std::ranges::sort(order, {}, [](const Slot* slot) { return std::pair(-slot->size.y, slot); });
    Box whole{{0, 0}, {1, 1}};
    Point pen{padding, padding};
    for (Slot* slot : order) {
        if (pen.x > padding && pen.x + slot->size.x / 2 > std::sqrt(area)) pen = {padding, whole.max.y};
        slot->position = pen;
        whole.include(pen + slot->size + Point{padding, padding});
        pen.x += slot->size.x + padding;
    }
    return whole.max;
}

}  // namespace

Atlas blank_atlas(std::span<const Glyph> glyphs, double scale, int padding, double margin, PixelFormat format) {
    if (!(scale > 0 && std::isfinite(scale) && padding >= 0)) {
        refuse("an atlas needs a positive size and a padding of 0 or more");
    }
    std::vector<Slot> slots;
    for (const Glyph& glyph : glyphs) slots.push_back(slot_for(glyph, scale, margin));
    const Point size = pack(slots, padding);
    check_image_size(size.x, size.y);

    Atlas atlas{Image(int(size.x), int(size.y), format)};
    for (const auto& [corner, extent, position] : slots) {
        const PixelBox box{int(position.x), int(position.y), int(extent.x), int(extent.y)};
        atlas.entries.push_back({box, int(corner.x), int(corner.y)});
    }
    return atlas;
}

MaskView view_of(Atlas& atlas, std::size_t index) {
    const PixelBox& box = atlas.entries[index].place;
    return {&atlas.image.row(box.top)[std::size_t(box.left) * atlas.image.channels()], box.width, box.height,
            std::ptrdiff_t(atlas.image.stride())};
}

Affine map_of(const Atlas::Entry& entry, double scale) {
    return {scale, 0, 0, -scale, -double(entry.left), double(entry.top)};
}

Atlas make_atlas(std::span<const Glyph> glyphs, double scale, int padding) {
    Atlas atlas = blank_atlas(glyphs, scale, padding, 0, PixelFormat::gray);
    Rasterizer rasterizer;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        rasterizer.draw(PreparedGlyph(glyphs[i]), map_of(atlas.entries[i], scale), view_of(atlas, i));
    }
    return atlas;
}

}  // namespace glyphspline
