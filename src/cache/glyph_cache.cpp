// Each glyph has a lock of its own: a thread waits only for another that is making the very thing that it wants.

#include "glyphspline/glyph_cache.hpp"

#include <cmath>
#include <list>
#include <map>
#include <mutex>
#include <tuple>

#include "error/refuse.hpp"
#include "text/invisible.hpp"

namespace glyphspline {
namespace {

enum class Part { outline, center_lines };

/// What has been made of one glyph. Nothing in it moves or changes once it is there.
struct Entry {
    Glyph glyph;
    std::map<std::tuple<Part, Curves, int>, BoundedPath> paths;  ///< The last key is the tolerance's exponent.
    std::optional<PreparedGlyph> prepared;
};

Glyph part_of(Glyph glyph, Part part) {
    std::erase_if(glyph.contours,
                  [&](const Contour& contour) { return contour.is_center_line() != (part == Part::center_lines); });
    return glyph;
}

}  // namespace

class GlyphCache::Data {
public:
    Data(Typeface typeface, std::optional<FitOptions> options)
        : typeface_(std::move(typeface)), options_(options), slots_(typeface_.glyph_count()) {}

    [[nodiscard]] const Typeface& typeface() const { return typeface_; }

    /// Calls `use` with the glyph's entry, under its lock.
    const auto& with_entry(std::uint32_t id, const auto& use) {
        if (id >= slots_.size()) refuse_missing("no glyph has the id {}", id);
        Slot& slot = slots_[id];
        const std::lock_guard lock(slot.mutex);
        if (!slot.entry) slot.entry = std::make_unique<Entry>(Entry{make_glyph(id)});
        return *use(*slot.entry);
    }

    const BoundedPath& path(std::uint32_t id, Part part, double tolerance, Curves curves) {
        if (!(tolerance > 0 && std::isfinite(tolerance))) {
            refuse("the curve tolerance must be positive, not {}", tolerance);
        }
        const int exponent = std::ilogb(tolerance);
        return with_entry(id, [&](Entry& entry) {
            const std::tuple key{part, curves, exponent};
            if (const auto found = entry.paths.find(key); found != entry.paths.end()) return &found->second;
            BoundedPath made = to_path(part_of(entry.glyph, part), std::ldexp(1.0, exponent), curves);
            return &entry.paths.emplace(key, std::move(made)).first->second;
        });
    }

    /// A rasterizer whose drawing throws is dropped, and another is made when one is next needed.
    void draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask) {
        std::list<Rasterizer> borrowed;
        {
            const std::lock_guard lock(rasterizers_mutex_);
            if (idle_rasterizers_.empty()) idle_rasterizers_.emplace_back();
            borrowed.splice(borrowed.end(), idle_rasterizers_, idle_rasterizers_.begin());
        }
        borrowed.front().draw(glyph, to_pixels, mask);
        const std::lock_guard lock(rasterizers_mutex_);
        idle_rasterizers_.splice(idle_rasterizers_.begin(), borrowed);
    }

private:
    struct Slot {
        std::mutex mutex;
        std::unique_ptr<Entry> entry;
    };

    [[nodiscard]] Glyph make_glyph(std::uint32_t id) const {
        Glyph glyph = typeface_.glyph(id);
        if (!options_ || typeface_.is_from_document(id)) return glyph;
        return fit(glyph, typeface_.units_per_em(), *options_);
    }

    Typeface typeface_;
    std::optional<FitOptions> options_;
    std::vector<Slot> slots_;

    std::mutex rasterizers_mutex_;
    std::list<Rasterizer> idle_rasterizers_;
};

GlyphCache::GlyphCache(Typeface typeface, std::optional<FitOptions> options) {
    // Bad options are refused now, rather than by the first glyph that is drawn.
    if (options) std::ignore = fit(Glyph{}, typeface.units_per_em(), *options);
    data_ = std::make_shared<Data>(std::move(typeface), options);
}

const Typeface& GlyphCache::typeface() const {
    return data_->typeface();
}

const Glyph& GlyphCache::glyph(std::uint32_t id) const {
    return data_->with_entry(id, [](Entry& entry) { return &entry.glyph; });
}

double GlyphCache::invisible_tolerance() const {
    return invisible_ems * typeface().units_per_em();
}

const BoundedPath& GlyphCache::outline(std::uint32_t id, double tolerance, Curves curves) const {
    return data_->path(id, Part::outline, tolerance, curves);
}

const BoundedPath& GlyphCache::center_lines(std::uint32_t id, double tolerance, Curves curves) const {
    return data_->path(id, Part::center_lines, tolerance, curves);
}

const PreparedGlyph& GlyphCache::prepared(std::uint32_t id) const {
    return data_->with_entry(id, [](Entry& entry) {
        if (!entry.prepared) entry.prepared.emplace(entry.glyph);
        return &*entry.prepared;
    });
}

void GlyphCache::draw(std::uint32_t id, const Affine& to_pixels, const MaskView& mask) const {
    data_->draw(prepared(id), to_pixels, mask);
}

}  // namespace glyphspline
