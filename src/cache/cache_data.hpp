#pragma once

#include <list>
#include <map>
#include <mutex>
#include <tuple>
#include <unordered_map>

#include "glyphspline/glyph_cache.hpp"

namespace glyphspline {

enum class GlyphPart { outline, center_lines };

/// Whether a glyph may be forgotten once no one holds a pointer to it.
enum class Keeping { within_budget, for_ever };

/// All that the copies of a GlyphCache share. Each glyph has a lock of its own, so a thread waits for long only while
/// another is making the very thing that it wants.
class GlyphCache::Data {
public:
    Data(Typeface face, std::optional<FitOptions> fit_options, std::size_t bytes)
        : typeface(std::move(face)), options(fit_options), budget(bytes) {}

    std::shared_ptr<const Glyph> glyph(std::uint32_t id, Keeping keeping = Keeping::within_budget);
    std::shared_ptr<const BoundedPath> path(std::uint32_t id, GlyphPart part, double tolerance,
                                            Curves curves = Curves::cubic, Keeping keeping = Keeping::within_budget);
    std::shared_ptr<const PreparedGlyph> prepared(std::uint32_t id, Keeping keeping = Keeping::within_budget);

    void draw(const PreparedGlyph& glyph, const Affine& to_pixels, const MaskView& mask,
              const MaskOptions& mask_options);

    const Typeface typeface;
    const std::optional<FitOptions> options;
    const std::size_t budget;

private:
    /// What has been made of one glyph. Nothing in it moves or changes once it is there.
    struct Entry {
        std::mutex mutex;
        std::unique_ptr<const Glyph> glyph;
        std::map<std::tuple<GlyphPart, Curves, int>, BoundedPath> paths;  ///< The last key is the tolerance's exponent.
        std::optional<PreparedGlyph> prepared;

        // The cache's lock guards these.
        std::size_t bytes = 0;
        bool is_kept_for_ever = false;
    };
    using Entries = std::unordered_map<std::uint32_t, std::shared_ptr<Entry>>;

    std::shared_ptr<Entry> entry(std::uint32_t id, Keeping keeping);
    void charge(Entry& entry, std::size_t bytes);
    Entries age();
    const Glyph& glyph_of(Entry& entry, std::uint32_t id);

    // Two generations stand for an order of use. A glyph that is used becomes young; when the young have half the
    // budget, the old are forgotten and the young become old.
    std::mutex mutex_;
    Entries young_;
    Entries old_;
    Entries kept_for_ever_;
    std::size_t young_bytes_ = 0;

    std::list<Rasterizer> idle_rasterizers_;
};

}  // namespace glyphspline
