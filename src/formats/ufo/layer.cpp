#include "formats/ufo/layer.hpp"

#include "formats/drawing.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "geometry/regions.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "spline/composites.hpp"

namespace glyphspline::ufo {
namespace {

/// Several times what the largest fonts need. A few components could otherwise make billions.
constexpr std::size_t max_copied_points = 10'000'000;

}  // namespace

bool has_opposed_parts(const Glyph& glyph) {
    if (glyph.components.empty()) return false;
    std::map<PartIndex, std::pair<double, Box>> parts;
    for (const Contour& contour : glyph.contours) {
        if (contour.is_center_line()) continue;
        auto& [area, box] = parts[contour.component];
        area += signed_area(contour);
        box.include(bounds(contour));
    }
    std::array<Box, 2> by_direction;
    for (const auto& [index, part] : parts) by_direction.at(part.first > 0).include(part.second);
    return overlap(by_direction[0], by_direction[1]);
}

void Layer::read(const std::string& name) {
    if (glyphs_.contains(name)) return;
    if (!open_.insert(name).second) refuse_input("glyph {} is a component of itself", excerpt(name));
    check_nesting(open_.size() - 1, "components");
    const Part part = open_glif(files_, contents_.file_of(name));
    if (!part.existed()) refuse_input("glyph {} lacks its file glyphs/{}", excerpt(name), contents_.file_of(name));
    Entry entry{read_glif(part, name, remarks_)};
    entry.point_count = control_point_count(entry.glif.glyph);
    std::erase_if(entry.glif.glyph.components, [&](const Component& component) {
        if (contents_.has(component.glyph)) return false;
        remarks_.warn(fmt::format("glyph {} lacks its component {}", excerpt(name), excerpt(component.glyph)));
        return true;
    });
    entry.has_stored_splines = entry.glif.from_lib;
    for (const Component& component : entry.glif.glyph.components) {
        read(component.glyph);
        const Entry& base = glyphs_[component.glyph];
        entry.has_stored_splines = entry.has_stored_splines || base.has_stored_splines;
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
    Glyph& glyph = entry.glif.glyph;
    for (std::size_t i = 0; i < glyph.components.size(); ++i) add_copies(i, glyph);
    if (entry.has_stored_splines && has_opposed_parts(glyph)) turn_stored_parts(entry);
    return entry.glif;
}

void Layer::add_copies(std::size_t component, Glyph& glyph) {
    const Glyph& base = get(glyph.components[component].glyph).glyph;
    const Affine& map = glyph.components[component].transform;
    for (const Contour& contour : base.contours) {
        Contour copy{contour.splines, contour.closed, contour.filled};
        if (map.determinant() < 0) copy = reverse(std::move(copy));
        glyph.contours.push_back(
            within([&] { return "glyph " + excerpt(glyph.name); }, [&] { return placed(std::move(copy), map); }));
        glyph.contours.back().component = component;
    }
    if (base.contours.empty() || !glyph.error_bound) return;
    // The base may have been edited since the composite's bound was stored.
    glyph.error_bound =
        base.error_bound ? std::max(glyph.error_bound, {map.largest_stretch() * *base.error_bound}) : std::nullopt;
    glyph.reshaped = glyph.error_bound && (glyph.reshaped || base.reshaped);
}

/// Stored splines must run as the UFO's outlines do, or overlaps would cancel. They are then copies no more.
void Layer::turn_stored_parts(Entry& entry) {
    Glyph& glyph = entry.glif.glyph;
    const auto turn = [&](PartIndex part) {
        replace_part(glyph, part, with_direction(part_of(glyph, part), false).contours);
    };
    if (entry.glif.from_lib) turn(std::nullopt);
    for (std::size_t i = 0; i < glyph.components.size(); ++i) {
        if (glyphs_[glyph.components[i].glyph].has_stored_splines) turn(i);
    }
    glyph = decompose(std::move(glyph));
}

}  // namespace glyphspline::ufo
