#include "cache/cache_data.hpp"

#include <cmath>

#include "error/refuse.hpp"
#include "font/direct_outlines.hpp"
#include "geometry/scratch.hpp"
#include "raster/prepared.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {
namespace {

constexpr std::size_t block_overhead = 32;  // About what the allocator and a container add to each block.

std::size_t heap_bytes(const Glyph& glyph) {
    std::size_t sum = sizeof(Glyph) + 3 * block_overhead;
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

Glyph part_of(Glyph glyph, GlyphPart part) {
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

std::shared_ptr<const Glyph> GlyphCache::Data::glyph(std::uint32_t id, Keeping keeping) {
    const std::shared_ptr<Entry> found = entry(id, keeping);
    const std::lock_guard lock(found->mutex);
    return {found, &glyph_of(*found, id)};
}

std::shared_ptr<const BoundedPath> GlyphCache::Data::path(std::uint32_t id, GlyphPart part, double tolerance,
                                                          Curves curves, Keeping keeping) {
    if (!(tolerance > 0 && std::isfinite(tolerance))) refuse("the curve tolerance must be positive, not {}", tolerance);
    const int exponent = std::ilogb(tolerance);
    const std::tuple key{part, curves, exponent};
    const std::shared_ptr<Entry> found = entry(id, keeping);
    const std::lock_guard lock(found->mutex);
    auto made = found->paths.find(key);
    if (made == found->paths.end()) {
        const Glyph chosen = part_of(glyph_of(*found, id), part);
        made = found->paths.emplace(key, to_path(chosen, std::ldexp(1.0, exponent), curves)).first;
        charge(*found, heap_bytes(made->second));
    }
    return {found, &made->second};
}

std::shared_ptr<const PreparedGlyph> GlyphCache::Data::prepared(std::uint32_t id, Keeping keeping) {
    const std::shared_ptr<Entry> found = entry(id, keeping);
    const std::lock_guard lock(found->mutex);
    std::optional<PreparedGlyph>& made = found->prepared;
    if (!made) {
        if (!options) made = prepare_directly(typeface, id);
        if (!made) made.emplace(glyph_of(*found, id));
        charge(*found, made->outline().bytes() + 2 * block_overhead);
    }
    return {found, &*made};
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

std::shared_ptr<GlyphCache::Data::Entry> GlyphCache::Data::entry(std::uint32_t id, Keeping keeping) {
    if (id >= typeface.glyph_count()) refuse_missing("no glyph has the id {}", id);
    Entries forgotten;  // They are freed once the lock is.
    const std::lock_guard lock(mutex_);
    if (const auto kept = kept_for_ever_.find(id); kept != kept_for_ever_.end()) return kept->second;
    auto young = young_.find(id);
    if (young == young_.end()) {
        auto old = old_.extract(id);
        std::shared_ptr<Entry> arrival = old ? std::move(old.mapped()) : std::make_shared<Entry>();
        if (!old) arrival->bytes = sizeof(Entry) + 3 * block_overhead;
        young_bytes_ += arrival->bytes;
        young = young_.emplace(id, std::move(arrival)).first;
    }
    std::shared_ptr<Entry> found = young->second;
    if (keeping == Keeping::for_ever) {
        kept_for_ever_.emplace(id, found);
        found->is_kept_for_ever = true;
        young_.erase(young);
    }
    forgotten = age();
    return found;
}

void GlyphCache::Data::charge(Entry& entry, std::size_t bytes) {
    Entries forgotten;
    const std::lock_guard lock(mutex_);
    if (entry.is_kept_for_ever) return;
    entry.bytes += bytes;
    young_bytes_ += bytes;
    forgotten = age();
}

/// Returns those that are forgotten, if it is time for that.
GlyphCache::Data::Entries GlyphCache::Data::age() {
    if (young_bytes_ <= budget / 2) return {};
    young_bytes_ = 0;
    return std::exchange(old_, std::exchange(young_, {}));
}

/// The caller holds the entry's lock.
const Glyph& GlyphCache::Data::glyph_of(Entry& entry, std::uint32_t id) {
    if (!entry.glyph) {
        Glyph made = typeface.glyph(id);
        if (options && !typeface.is_from_document(id)) made = fit(made, typeface.units_per_em(), *options);
        entry.glyph = std::make_unique<const Glyph>(std::move(made));
        charge(entry, heap_bytes(*entry.glyph));
    }
    return *entry.glyph;
}

}  // namespace glyphspline
