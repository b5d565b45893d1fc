#pragma once

#include <array>
#include <deque>
#include <list>
#include <map>
#include <mutex>
#include <tuple>

#include "glyphspline/glyph_cache.hpp"

namespace glyphspline {

enum class GlyphPart { outline, center_lines };

/// All that the copies of a GlyphCache share. What it hands out lives as long as it is held, even if it is evicted.
class GlyphCache::Data {
public:
    Data(Typeface face, std::optional<FitOptions> fit_options, std::size_t bytes);

    std::shared_ptr<const Glyph> glyph(std::uint32_t id);
    std::shared_ptr<const BoundedPath> path(std::uint32_t id, GlyphPart part, double tolerance,
                                            Curves curves = Curves::cubic);
    PreparedGlyph prepared(std::uint32_t id);

    /// From now on the glyph is never evicted, and the budget does not count it.
    void pin(std::uint32_t id);
    const PreparedGlyph& pinned_prepared(std::uint32_t id);

    void draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask,
              const MaskOptions& mask_options);

    const Typeface typeface;
    const std::optional<FitOptions> options;
    const std::size_t budget;

private:
    /// A glyph's splines, and the paths made of them. Nothing in it moves or changes once it is there. It has a lock of
    /// its own, so a thread waits for a fit only if it wants that very glyph.
    struct Splines {
        std::mutex mutex;
        std::optional<Glyph> glyph;
        std::map<std::tuple<GlyphPart, Curves, int>, BoundedPath> paths;  ///< The last key is the tolerance's exponent.
    };

    struct Slot {
        std::optional<PreparedGlyph> prepared;
        std::shared_ptr<Splines> splines;
        std::size_t bytes = 0;  ///< Of the budget. It is in the queue unless this is 0.
        bool was_used = false;
        bool is_pinned = false;
    };

    static constexpr std::size_t page_size = 16;
    using Page = std::array<Slot, page_size>;

    std::shared_ptr<Splines> splines(std::uint32_t id);
    const Glyph& glyph_of(Splines& splines, std::uint32_t id);
    void charge_splines(const Splines& splines, std::uint32_t id, std::size_t bytes);

    // The caller of these holds the cache's lock.
    Slot& slot(std::uint32_t id);
    Slot& used_slot(std::uint32_t id);
    void charge(std::uint32_t id, std::size_t bytes);

    std::mutex mutex_;
    std::vector<std::unique_ptr<Page>> pages_;
    std::deque<std::uint32_t> queue_;  ///< For eviction with a second chance, oldest first.
    std::size_t bytes_ = 0;

    std::list<Rasterizer> idle_rasterizers_;
};

}  // namespace glyphspline
