// The edits of a glyph's components, anchors and spacing.

#include <algorithm>

#include "editor/edit_context.hpp"
#include "editor/search.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "glyphspline/components.hpp"
#include "overlaps/ink.hpp"

namespace glyphspline::editor {
namespace {

/// Whether the glyph at `index` is the one at `part`, or is made of it at any depth.
bool is_made_of(const Session& session, std::size_t index, std::size_t part, std::set<std::size_t>& seen) {
    if (index == part) return true;
    if (!seen.insert(index).second) return false;
    const auto version = session.linked_version(index);
    return std::ranges::any_of(version->glyph.components, [&](const Component& component) {
        const std::optional<std::size_t> base = session.find(component.glyph);
        return base && is_made_of(session, *base, part, seen);
    });
}

Edit add_part(const EditContext& c) {
    const std::string& name = c.fields.text("base");
    const std::optional<std::size_t> index = find_glyph(c.session, name);
    if (!index) refuse_missing("no glyph has the name or character {}", excerpt(name));
    const Glyph base = c.session.version(*index)->glyph;
    if (std::set<std::size_t> seen; is_made_of(c.session, *index, c.index, seen))
        refuse("glyph {} would be a component of itself", label(c.glyph));
    if (c.session.find(label(base)) != index)
        refuse("two glyphs are called {}, so no component can name it", label(base));
    if (base.contours.empty()) refuse("glyph {} is empty", label(base));
    return c.rebuilt(add_component(c.glyph, base));
}

Edit decompose_parts(const EditContext& c) {
    const std::set<std::size_t> chosen = c.parts().components;
    Glyph result = chosen.empty() ? decompose(c.glyph) : decompose_components(c.glyph, chosen);
    if (result.components != c.glyph.components) {
        // Or a font would take it for the source's own glyph, and let it follow its bases.
        result.error_bound = result.error_bound.value_or(0);
        result.reshaped = true;
    }
    return c.moved(std::move(result));
}

Edit add_named_anchor(const EditContext& c) {
    return c.moved(add_anchor(c.glyph, std::string(trimmed(c.fields.text("name"))), c.fields.point("at")));
}

/// Adds the accented letters that are spaced as the glyph at `index` was, and then theirs in turn.
void add_followers(const Session& session, std::span<const std::size_t> accented, std::size_t index,
                   const Glyph& before, const Glyph& after, std::map<std::size_t, Version>& followers) {
    for (const std::size_t other : accented) {
        if (followers.contains(other) || other == index || !session.exists(other)) continue;
        const auto version = session.linked_version(other);
        const Glyph& letter = version->glyph;
        const auto part = std::ranges::find(letter.components, label(before), &Component::glyph);
        if (part == letter.components.end() || letter.advance != before.advance) continue;
        if (const Affine& map = part->transform; Affine{map.a, map.b, map.c, map.d} != Affine{}) continue;
        const Glyph& followed = followers[other].glyph =
            follow_bearings(letter, part - letter.components.begin(), before, after);
        add_followers(session, accented, other, letter, followed, followers);
    }
}

Edit respaced(const EditContext& c, Glyph result) {
    Edit edit = c.moved(std::move(result));
    const std::vector<std::size_t> accented = c.session.collection().accented_forms(c.index);
    add_followers(c.session, accented, c.index, c.glyph, edit.version.glyph, edit.followers);
    edit.followers.erase(c.index);
    if (!edit.followers.empty())
        edit.note = "The spacing of " + counted(edit.followers.size(), "accented letter") + " follows.";
    return edit;
}

Glyph with_advance(Glyph glyph, double advance) {
    if (advance < 0) refuse("the advance must be 0 or more, not {:g}", advance);
    glyph.advance = advance;
    return glyph;
}

Edit set_advance(const EditContext& c) {
    return respaced(c,
                    c.in_master([&](Glyph one) { return with_advance(std::move(one), c.fields.number("advance")); }));
}

Edit set_bearing(const EditContext& c) {
    return respaced(c, c.in_master([&](Glyph one) {
        const Box ink = drawn_bounds(one);
        if (ink.empty()) refuse("an empty glyph has no side bearings");
        if (!c.fields.has("left")) return with_advance(std::move(one), ink.max.x + c.fields.number("right"));
        one = add_left_bearing(std::move(one), c.fields.number("left") - ink.min.x);
        const double advance = one.advance.value_or(0);
        return with_advance(std::move(one), std::max(advance, 0.0));
    }));
}

}  // namespace

std::span<const Route> part_routes() {
    using enum Route::Effect;
    static constexpr Route routes[] = {
        {"add-component", "Add component", add_part, parts},    {"decompose", "Decompose", decompose_parts, parts},
        {"add-anchor", "Add anchor", add_named_anchor, parts},  {"advance", "Change advance", set_advance, parts},
        {"bearing", "Change side bearing", set_bearing, parts},
    };
    return routes;
}

}  // namespace glyphspline::editor
