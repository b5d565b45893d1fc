#include <unordered_map>

#include "error/refuse.hpp"
#include "glyphspline/components.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/text.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline {
namespace {

/// Some hundred thousand letters, in under a gigabyte.
constexpr std::size_t max_text_points = 5'000'000;

/// The typeface's glyphs, all counter-clockwise around their ink, so that overlaps add and never cancel.
class AlikeGlyphs {
public:
    explicit AlikeGlyphs(const Typeface& typeface) : typeface_(typeface) {}

    const Glyph& get(std::uint32_t id) {
        if (const auto known = glyphs_.find(id); known != glyphs_.end()) return known->second;
        Glyph glyph = decompose(typeface_.glyph(id));
        if (signed_area(glyph) < 0) {
            for (Contour& contour : glyph.contours) {
                if (!contour.is_center_line()) contour = reverse(std::move(contour));
            }
        }
        return glyphs_[id] = std::move(glyph);
    }

private:
    const Typeface& typeface_;
    std::unordered_map<std::uint32_t, Glyph> glyphs_;
};

}  // namespace

Glyph to_glyph(const Typeface& typeface, const Layout& layout) {
    std::vector<Layout::Glyph> placed;
    for (const Layout::Line& line : layout.lines) {
        for (const Layout::Run& run : line.runs) placed.insert(placed.end(), run.glyphs.begin(), run.glyphs.end());
    }
    if (placed.size() == 1 && placed[0].origin == Point{}) return typeface.glyph(placed[0].id);

    Glyph whole{.name = "text", .advance = layout.extent.width()};
    AlikeGlyphs glyphs(typeface);
    std::size_t points = 0;
    for (const Layout::Glyph& each : placed) points += control_point_count(glyphs.get(each.id));
    if (points > max_text_points) {
        refuse_too_large("the text's outlines have {} control points, past the limit of {}: set it in parts", points,
                         max_text_points);
    }
    for (const Layout::Glyph& each : placed) {
        for (const Contour& contour : glyphs.get(each.id).contours) {
            whole.contours.push_back(transform(contour, Affine::translation(each.origin)));
        }
    }
    return whole;
}

}  // namespace glyphspline
