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

void Layer::read(const std::string& name) {
    if (glyphs_.contains(name)) return;
    if (!open_.insert(name).second) refuse_input("glyph {} is a component of itself", excerpt(name));
    check_nesting(open_.size() - 1, "components");
    const Part part = open_glif(files_, contents_.file_of(name));
    if (!part.existed()) refuse_input("glyph {} lacks its file glyphs/{}", excerpt(name), contents_.file_of(name));
    Entry entry{read_glif(part, name, remarks_)};
    entry.point_count = control_point_count(entry.glif.glyph);
    for (const Component& component : entry.glif.components) {
        if (!contents_.has(component.base)) {
            remarks_.warn(fmt::format("glyph {} lacks its component {}", excerpt(name), excerpt(component.base)));
            continue;
        }
        read(component.base);
        const Entry& base = glyphs_[component.base];
        entry.point_count += base.point_count;
        entry.depth = std::max(entry.depth, base.depth + 1);
        if ((copied_points_ += base.point_count) > max_copied_points) {
            refuse_too_large("components make copies past the limit of {} points", max_copied_points);
        }
    }
    check_nesting(entry.depth, "components");
    within([&] { return "glyph " + excerpt(name); }, [&] { check_point_count(entry.point_count); });
    open_.erase(name);
    glyphs_[name] = std::move(entry);
}

const Glif& Layer::get(const std::string& name) {
    read(name);
    Entry& entry = glyphs_[name];
    if (std::exchange(entry.is_drawn, true)) return entry.glif;
    for (const Component& component : entry.glif.components) {
        if (contents_.has(component.base)) draw_in(component, entry.glif.glyph);
    }
    return entry.glif;
}

void Layer::draw_in(const Component& component, Glyph& glyph) {
    const Glif& base = get(component.base);
    Glyph copy{.contours = base.glyph.contours};
    // They must run as the UFO's outlines do, or overlaps would cancel.
    if (base.from_lib) copy = with_direction(std::move(copy), false);
    if (component.map.determinant() < 0) copy = reverse(std::move(copy));
    for (Contour& contour : copy.contours) {
        glyph.contours.push_back(within([&] { return "glyph " + excerpt(glyph.name); },
                                        [&] { return placed(std::move(contour), component.map); }));
    }
}

}  // namespace glyphspline::ufo
