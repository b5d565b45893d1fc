#include "reshape/parts.hpp"

#include <algorithm>

#include "error/refuse.hpp"
#include "glyphspline/measure.hpp"
#include "glyphspline/transform.hpp"
#include "reshape/masters.hpp"
#include "spline/composites.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline {
namespace {

void check_parts(const Glyph& glyph, const PartSet& parts) {
    if (!parts.components.empty() && *parts.components.rbegin() >= glyph.components.size())
        refuse("there is no component {}: the glyph has {}", *parts.components.rbegin(), glyph.components.size());
    if (!parts.anchors.empty() && *parts.anchors.rbegin() >= glyph.anchors.size())
        refuse("there is no anchor {}: the glyph has {}", *parts.anchors.rbegin(), glyph.anchors.size());
}

/// The copies of a component that goes become the glyph's own.
void drop_components(Glyph& glyph, const std::set<std::size_t>& dropped) {
    for (auto index = dropped.rbegin(); index != dropped.rend(); ++index) {
        glyph.components.erase(glyph.components.begin() + std::ptrdiff_t(*index));
        for (Contour& contour : glyph.contours) {
            if (contour.component == *index) contour.component.reset();
            if (contour.component > *index) --*contour.component;
        }
    }
}

/// The offset that puts the mark's `_top` on the glyph's `top`, or the like.
Point attachment_offset(const Glyph& glyph, const Glyph& mark) {
    for (const Anchor& own : mark.anchors) {
        if (!own.name.starts_with('_')) continue;
        const auto place = std::ranges::find(glyph.anchors, own.name.substr(1), &Anchor::name);
        if (place != glyph.anchors.end()) return place->position - own.position;
    }
    return {};
}

}  // namespace

Glyph transform_parts(Glyph glyph, const PartSet& parts, const Affine& map) {
    check_parts(glyph, parts);
    for (const std::size_t i : parts.anchors) glyph.anchors[i].position = map(glyph.anchors[i].position);
    for (const std::size_t i : parts.components) glyph.components[i].transform = map * glyph.components[i].transform;
    for (Contour& contour : glyph.contours) {
        if (!contour.component || !parts.components.contains(*contour.component) || map == Affine{}) continue;
        contour = transform(std::move(contour), map);
        if (map.determinant() < 0) contour = reverse(std::move(contour));
        glyph.error_bound.reset();
    }
    return glyph;
}

Glyph add_left_bearing(Glyph glyph, double by) {
    if (by == 0) return glyph;
    const Affine shift = Affine::translation({by, 0});
    for (Contour& contour : glyph.contours) contour = transform(std::move(contour), shift);
    for (Component& component : glyph.components) component.transform.e += by;
    for (Anchor& anchor : glyph.anchors) anchor.position.x += by;
    glyph.advance = glyph.advance.value_or(0) + by;
    glyph.error_bound.reset();
    return glyph;
}

Glyph add_component(const Glyph& glyph, const Glyph& base) {
    const auto add = [&](Glyph one, const Location& location) {
        const Glyph here = instantiate(base, location);
        const Point offset = attachment_offset(one, here);
        if (one.contours.empty() && one.anchors.empty()) {
            one.advance = here.advance;
            one.anchors = here.anchors;
        }
        one.components.push_back({label(base), Affine::translation(offset)});
        std::vector<const Glyph*> bases(one.components.size());
        bases.back() = &here;
        one.error_bound.reset();
        rebuild_copies(one, bases);
        return one;
    };
    return edit_masters(glyph, add, regions_of(base));
}

Glyph decompose_components(const Glyph& glyph, const std::set<std::size_t>& components) {
    check_parts(glyph, {components});
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        drop_components(one, components);
        return one;
    });
}

Glyph add_anchor(const Glyph& glyph, const std::string& name, Point position) {
    if (name.empty()) refuse("an anchor needs a name");
    if (std::ranges::count(glyph.anchors, name, &Anchor::name) > 0) refuse("the glyph has an anchor of that name");
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        one.anchors.push_back({name, position});
        return one;
    });
}

Glyph remove_parts(const Glyph& glyph, const PartSet& parts) {
    check_parts(glyph, parts);
    return edit_masters(glyph, [&](Glyph one, const Location&) {
        const auto is_copy = [&](const Contour& contour) {
            return contour.component && parts.components.contains(*contour.component);
        };
        if (std::erase_if(one.contours, is_copy) > 0) one.error_bound.reset();
        drop_components(one, parts.components);
        for (auto index = parts.anchors.rbegin(); index != parts.anchors.rend(); ++index)
            one.anchors.erase(one.anchors.begin() + std::ptrdiff_t(*index));
        return one;
    });
}

Glyph follow_bearings(const Glyph& glyph, std::size_t component, const Glyph& old_base, const Glyph& new_base) {
    const auto follow = [&](Glyph one, const Location& location) {
        const Glyph before = instantiate(old_base, location);
        const Glyph after = instantiate(new_base, location);
        const double shift = before.contours.empty() ? 0 : bounds(after).min.x - bounds(before).min.x;
        const double advance = one.advance.value_or(0) + after.advance.value_or(0) - before.advance.value_or(0);
        const Affine placement = one.components.at(component).transform;
        one = add_left_bearing(std::move(one), shift);
        one.components[component].transform = placement;  // Its base has moved instead.
        one.advance = std::max(advance, 0.0);
        return one;
    };
    return edit_masters(glyph, follow, regions_of(new_base));
}

}  // namespace glyphspline
