#include "formats/ufo/layer.hpp"

#include "formats/drawing.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/transform.hpp"

namespace glyphspline::ufo {
namespace {

/// Several times what the largest fonts need. A few components could otherwise make billions.
constexpr std::size_t max_copied_points = 10'000'000;

}  // namespace

const Glif& Layer::get(const std::string& name) {
    if (const auto known = glyphs_.find(name); known != glyphs_.end()) return known->second;
    if (!open_.insert(name).second) refuse_input("glyph {} is a component of itself", excerpt(name));
    if (open_.size() > max_nesting) refuse_input("components nest past the limit of {} levels", max_nesting);
    const Part part = open_glif(files_, contents_.file_of(name));
    if (!part.existed()) refuse_input("glyph {} lacks its file glyphs/{}", excerpt(name), contents_.file_of(name));
    Glif glif = read_glif(part, name, remarks_);
    for (const Component& component : glif.components) draw_in(component, glif.glyph);
    open_.erase(name);
    return glyphs_[name] = std::move(glif);
}

void Layer::draw_in(const Component& component, Glyph& glyph) {
    if (!contents_.has(component.base)) {
        return remarks_.warn(
            fmt::format("glyph {} lacks its component {}", excerpt(glyph.name), excerpt(component.base)));
    }
    const Glif& base = get(component.base);
    if ((copied_points_ += control_point_count(base.glyph)) > max_copied_points) {
        throw Error(ErrorCode::too_large,
                    fmt::format("components make copies past the limit of {} points", max_copied_points));
    }
    // They must run as the UFO's outlines do, or overlaps would cancel.
    Glyph copy = base.from_lib ? with_direction(base.glyph, false) : base.glyph;
    if (component.map.determinant() < 0) copy = reverse(std::move(copy));
    for (Contour& contour : copy.contours) {
        glyph.contours.push_back(within([&] { return "glyph " + excerpt(glyph.name); },
                                        [&] { return placed(std::move(contour), component.map); }));
    }
}

}  // namespace glyphspline::ufo
