#pragma once

#include <set>
#include <string>

#include "glyphspline/glyph.hpp"

// Edits of a glyph's components and anchors, and of its place in its advance.

namespace glyphspline {

/// Places in a glyph's lists.
struct PartSet {
    std::set<std::size_t> components;
    std::set<std::size_t> anchors;
};

/// Of a static glyph. A component takes its copies with it.
[[nodiscard]] Glyph transform_parts(Glyph glyph, const PartSet& parts, const Affine& map);

/// Of a static glyph: all of it moves sideways within an advance that grows by as much.
[[nodiscard]] Glyph add_left_bearing(Glyph glyph, double by);

// The others change every master.

/// A mark goes on the glyph's anchor of the same name. An empty glyph takes the base's advance and anchors.
[[nodiscard]] Glyph add_component(const Glyph& glyph, const Glyph& base);

/// The copies become the glyph's own contours.
[[nodiscard]] Glyph decompose_components(const Glyph& glyph, const std::set<std::size_t>& components);

/// Throws Error if the name is empty or taken.
[[nodiscard]] Glyph add_anchor(const Glyph& glyph, const std::string& name, Point position);

/// A component goes with its copies.
[[nodiscard]] Glyph remove_parts(const Glyph& glyph, const PartSet& parts);

/// A composite after the side bearings of one component's base have changed: its other parts stay in their places on
/// that base, and its advance changes as the base's did.
[[nodiscard]] Glyph follow_bearings(const Glyph& glyph, std::size_t component, const Glyph& old_base,
                                    const Glyph& new_base);

}  // namespace glyphspline
