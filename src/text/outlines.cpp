#include <map>

#include "error/refuse.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/text.hpp"
#include "glyphspline/transform.hpp"
#include "text/glyph_key.hpp"

namespace glyphspline {
namespace {

/// Some hundred thousand letters, in under a gigabyte.
constexpr std::size_t max_text_points = 5'000'000;

/// The typeface's glyphs, all counter-clockwise around their ink, so that overlaps add and never cancel.
class AlikeGlyphs {
public:
    AlikeGlyphs(const Typeface& typeface, const Layout& layout) : typeface_(typeface), layout_(layout) {}

    const Glyph& get(const Layout::Run& run, std::uint32_t id) {
        if (const auto known = glyphs_.find({run, id}); known != glyphs_.end()) return known->second;
        Glyph glyph = decompose(glyph_as_set(id, run, layout_, typeface_));
        if (signed_area(glyph) < 0) {
            for (Contour& contour : glyph.contours) {
                if (!contour.is_center_line()) contour = reverse(std::move(contour));
            }
        }
        return glyphs_[{run, id}] = std::move(glyph);
    }

private:
    const Typeface& typeface_;
    const Layout& layout_;
    std::map<GlyphKey, Glyph> glyphs_;
};

}  // namespace

const Typeface& typeface_of(const Layout::Run& run, const Layout& layout, const Typeface& first) {
    if (run.typeface == 0) return first;
    if (run.typeface >= layout.typefaces.size()) refuse("the layout has no typeface {}", run.typeface);
    return layout.typefaces[run.typeface];
}

Glyph glyph_as_set(std::uint32_t id, const Layout::Run& run, const Layout& layout, const Typeface& first) {
    Glyph glyph = typeface_of(run, layout, first).glyph(id);
    if (run.typeface == 0 && !run.sideways) return glyph;
    const Affine map = layout.glyph_transform(run);
    glyph = transform(decompose(std::move(glyph)), map);
    glyph.advance = map.largest_stretch() * glyph.advance.value_or(0);
    if (run.typeface != 0) glyph.id.reset();  // It would be taken for one of the first typeface's.
    return glyph;
}

Glyph to_glyph(const Typeface& typeface, const Layout& layout) {
    struct Placed {
        const Layout::Run* run;
        std::uint32_t id;
        Point origin;
    };
    std::vector<Placed> placed;
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) {
            for (const Layout::Glyph& glyph : run.glyphs) placed.push_back({&run, glyph.id, glyph.origin});
        }
    }
    if (placed.size() == 1 && placed[0].origin == Point{})
        return glyph_as_set(placed[0].id, *placed[0].run, layout, typeface);

    Glyph whole{.name = "text", .advance = layout.extent.width()};
    AlikeGlyphs glyphs(typeface, layout);
    std::size_t points = 0;
    for (const Placed& each : placed) points += control_point_count(glyphs.get(*each.run, each.id));
    if (points > max_text_points) {
        refuse_too_large("the text's outlines have {} control points, past the limit of {}: set it in parts", points,
                         max_text_points);
    }
    for (const Placed& each : placed) {
        for (const Contour& contour : glyphs.get(*each.run, each.id).contours) {
            whole.contours.push_back(transform(contour, Affine::translation(each.origin)));
        }
    }
    return whole;
}

}  // namespace glyphspline
