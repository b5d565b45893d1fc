#include "glyphspline/glyph_cache.hpp"

#include "cache/cache_data.hpp"
#include "error/refuse.hpp"
#include "text/invisible.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {

GlyphCache::GlyphCache(Typeface typeface, std::optional<FitOptions> options)
    : GlyphCache(std::move(typeface), options, default_budget) {}

GlyphCache::GlyphCache(Typeface typeface, std::optional<FitOptions> options, std::size_t budget) {
    // Bad options are refused now, rather than by the first glyph that is drawn.
    if (options) std::ignore = fit(Glyph{}, typeface.units_per_em(), *options);
    data_ = std::make_shared<Data>(std::move(typeface), options, budget);
}

GlyphCache GlyphCache::with_variations(std::span<const Variation> variations) const {
    if (typeface().data().has_document()) {
        refuse_unsupported("a document is read at one location: open it again with the variations");
    }
    return {Typeface(typeface().font()->with_variations(variations)), data_->options, data_->budget};
}

const Typeface& GlyphCache::typeface() const {
    return data_->typeface;
}

const Glyph& GlyphCache::glyph(std::uint32_t id) const {
    data_->pin(id);
    return *data_->glyph(id);
}

double GlyphCache::invisible_tolerance() const {
    return invisible_ems * typeface().units_per_em();
}

const BoundedPath& GlyphCache::outline(std::uint32_t id, double tolerance, Curves curves) const {
    data_->pin(id);
    return *data_->path(id, GlyphPart::outline, tolerance, curves);
}

const BoundedPath& GlyphCache::center_lines(std::uint32_t id, double tolerance, Curves curves) const {
    data_->pin(id);
    return *data_->path(id, GlyphPart::center_lines, tolerance, curves);
}

const PreparedGlyph& GlyphCache::prepared(std::uint32_t id) const {
    return data_->pinned_prepared(id);
}

PixelBox GlyphCache::pixel_box(std::uint32_t id, const Affine& to_pixels, const MaskOptions& options) const {
    return data_->prepared(id).pixel_box(to_pixels, options);
}

void GlyphCache::draw(std::uint32_t id, const Affine& to_pixels, const MaskView& mask) const {
    draw(id, to_pixels, mask, {});
}

void GlyphCache::draw(std::uint32_t id, const Affine& to_pixels, const MaskView& mask,
                      const MaskOptions& options) const {
    data_->draw(data_->prepared(id), to_pixels, mask, options);
}

}  // namespace glyphspline
