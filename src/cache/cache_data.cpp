#include "cache/cache_data.hpp"

#include <cmath>

#include "error/refuse.hpp"
#include "font/direct_outlines.hpp"
#include "geometry/scratch.hpp"
#include "overlaps/ink.hpp"
#include "raster/prepared.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t block_overhead = 32;  // About what the allocator and a container add to each block.

std::size_t heap_bytes(const Glyph& glyph) {
    std::size_t sum = 2 * block_overhead;
    for (const Contour& contour : glyph.contours) {
        sum += sizeof(Contour) + block_overhead + contour.splines.capacity() * sizeof(Spline);
        for (const Spline& spline : contour.splines) {
            sum += spline.points().size() * sizeof(Point) + 2 * block_overhead;
            sum += (spline.knots().size() + spline.weights().size()) * sizeof(double);
        }
    }
    return sum;
}

/// Its arrays may be twice as long as they are full.
std::size_t heap_bytes(const BoundedPath& made) {
    return sizeof made + 4 * block_overhead + 2 * made.path.segment_count() * (3 * sizeof(Point) + 1);
}

/// A centre line with a stroke of its own belongs to the outline, as its ink.
Glyph part_of(const Glyph& whole, GlyphPart part) {
    Glyph glyph = with_stroke_outlines(whole);
    const bool wants_center_lines = part == GlyphPart::center_lines;
    std::erase_if(glyph.contours,
                  [&](const Contour& contour) { return contour.is_center_line() != wants_center_lines; });
    return glyph;
}

/// From the font's points to the rasterizer's table, where that can be done.
std::optional<PreparedGlyph> prepare_directly(const Typeface& typeface, std::uint32_t id) try {
    Path& path = thread_scratch<Path>();
    if (typeface.data().has_document() || !draw_directly(*typeface.font(), id, path)) return std::nullopt;
    return prepare_in_single_precision(path);
} catch (const Error&) {
    return std::nullopt;  // The other way names the glyph.
}

}  // namespace

GlyphCache::Data::Data(Typeface face, std::optional<FitOptions> fit_options, std::size_t bytes)
    : typeface(std::move(face)), options(fit_options), budget(bytes), pages_(typeface.glyph_count() / page_size + 1) {}

std::shared_ptr<const Glyph> GlyphCache::Data::glyph(std::uint32_t id) {
    const std::shared_ptr<Splines> found = splines(id);
    const std::lock_guard lock(found->mutex);
    return {found, &glyph_of(*found, id)};
}

std::shared_ptr<const BoundedPath> GlyphCache::Data::path(std::uint32_t id, GlyphPart part, double tolerance,
                                                          Curves curves) {
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the curve tolerance must be positive, not {}", tolerance);
    const int exponent = std::ilogb(tolerance);
    const std::tuple key{part, curves, exponent};
    const std::shared_ptr<Splines> found = splines(id);
    const std::lock_guard lock(found->mutex);
    auto made = found->paths.find(key);
    if (made == found->paths.end()) {
        const Glyph chosen = part_of(glyph_of(*found, id), part);
        made = found->paths.emplace(key, to_path(chosen, std::ldexp(1.0, exponent), curves)).first;
        charge_splines(*found, id, heap_bytes(made->second));
    }
    return {found, &made->second};
}

/// Preparing is quick, so two threads that want a glyph at once both do it.
PreparedGlyph GlyphCache::Data::prepared(std::uint32_t id) {
    std::unique_lock lock(mutex_);
    Slot& found = used_slot(id);
    if (found.prepared) return *found.prepared;
    lock.unlock();
    std::optional<PreparedGlyph> made = options ? std::nullopt : prepare_directly(typeface, id);
    if (!made) made.emplace(*glyph(id));
    lock.lock();
    if (!found.prepared) {
        found.prepared = made;
        charge(id, made->outline().bytes() + 2 * block_overhead);
    }
    return std::move(*made);
}

void GlyphCache::Data::pin(std::uint32_t id) {
    const std::lock_guard lock(mutex_);
    Slot& found = used_slot(id);
    found.is_pinned = true;
    bytes_ -= std::exchange(found.bytes, 0);
}

const PreparedGlyph& GlyphCache::Data::pinned_prepared(std::uint32_t id) {
    pin(id);
    prepared(id);
    const std::lock_guard lock(mutex_);
    return slot(id).prepared.value();
}

/// A rasterizer whose drawing throws is dropped, and another is made when one is next needed.
void GlyphCache::Data::draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask,
                            const MaskOptions& mask_options) {
    std::list<Rasterizer> borrowed;
    {
        const std::lock_guard lock(mutex_);
        if (idle_rasterizers_.empty()) idle_rasterizers_.emplace_back();
        borrowed.splice(borrowed.end(), idle_rasterizers_, idle_rasterizers_.begin());
    }
    borrowed.front().draw(glyph, to_pixels, mask, mask_options);
    const std::lock_guard lock(mutex_);
    idle_rasterizers_.splice(idle_rasterizers_.begin(), borrowed);
}

std::shared_ptr<GlyphCache::Data::Splines> GlyphCache::Data::splines(std::uint32_t id) {
    const std::lock_guard lock(mutex_);
    Slot& found = used_slot(id);
    if (found.splines) return found.splines;
    auto made = std::make_shared<Splines>();
    found.splines = made;
    charge(id, sizeof(Splines) + block_overhead);
    return made;
}

/// The caller holds the lock of `splines`.
const Glyph& GlyphCache::Data::glyph_of(Splines& splines, std::uint32_t id) {
    if (splines.glyph) return *splines.glyph;
    Glyph made = typeface.glyph(id);
    if (options && !typeface.is_from_document(id)) made = fit(made, typeface.units_per_em(), *options);
    charge_splines(splines, id, heap_bytes(made));
    return splines.glyph.emplace(std::move(made));
}

/// They cost nothing if they have been evicted meanwhile.
void GlyphCache::Data::charge_splines(const Splines& splines, std::uint32_t id, std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    if (slot(id).splines.get() == &splines) charge(id, bytes);
}

GlyphCache::Data::Slot& GlyphCache::Data::slot(std::uint32_t id) {
    return (*pages_[id / page_size])[id % page_size];
}

GlyphCache::Data::Slot& GlyphCache::Data::used_slot(std::uint32_t id) {
    if (id >= typeface.glyph_count()) refuse_missing("no glyph has the id {}", id);
    if (std::unique_ptr<Page>& page = pages_[id / page_size]; !page) page = std::make_unique<Page>();
    Slot& found = slot(id);
    found.was_used = true;
    return found;
}

void GlyphCache::Data::charge(std::uint32_t id, std::size_t bytes) {
    Slot& charged = slot(id);
    if (charged.is_pinned) return;
    if (charged.bytes == 0) queue_.push_back(id);
    charged.bytes += bytes;
    for (bytes_ += bytes; bytes_ > budget; queue_.pop_front()) {
        Slot& oldest = slot(queue_.front());
        if (oldest.is_pinned) continue;
        if (std::exchange(oldest.was_used, false)) {
            queue_.push_back(queue_.front());
        } else {
            bytes_ -= std::exchange(oldest, {}).bytes;
        }
    }
}

}  // namespace glyphspline
