#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "glyphspline/components.hpp"

// A composite's outline is made of parts: the copies of each component, and its own contours.

namespace glyphspline {

/// The index of a component, or nothing for the glyph's own contours.
using PartIndex = std::optional<std::size_t>;

/// The glyph with only that part's contours, and no components.
[[nodiscard]] Glyph part_of(const Glyph& glyph, PartIndex part);

[[nodiscard]] bool has_own_contours(const Glyph& glyph);

/// Puts `contours` where the part's were.
void replace_part(Glyph& glyph, PartIndex part, std::vector<Contour> contours);

/// `own`, which was made of the glyph's own contours, with the glyph's components and their copies again.
[[nodiscard]] Glyph with_own_part(const Glyph& glyph, Glyph own);

/// Whether the splines have the same form, and control points no farther apart than `slack`.
[[nodiscard]] bool same_outline(std::span<const Contour> a, std::span<const Contour> b, double slack = 0);

/// Whether the component's contours are those of `base`, but for rounding. Mirrored ones may run either way.
[[nodiscard]] bool is_copy_of(const Glyph& glyph, std::size_t component, const Glyph& base);

/// Copies the contours of each component anew, unless they agree or its base is null, and updates the bound.
/// Returns whether any changed.
bool rebuild_copies(Glyph& glyph, std::span<const Glyph* const> bases);

/// Which glyphs are the bases of which. A component names its base by its `label`, or as "gid" and its id.
class ComponentGraph {
public:
    /// Throws Error for a cycle, and for nesting past the limit.
    explicit ComponentGraph(std::span<const Glyph> glyphs);

    /// For each component of a glyph: the index of its base, if that is among the glyphs.
    [[nodiscard]] const std::vector<std::optional<std::size_t>>& bases(std::size_t glyph) const {
        return bases_[glyph];
    }

    /// The same for `rebuild_copies`.
    [[nodiscard]] std::vector<const Glyph*> bases(std::size_t glyph, std::span<const Glyph> glyphs) const;

    /// The composites by their depth, so that each comes at a later level than its bases.
    [[nodiscard]] const std::vector<std::vector<std::size_t>>& levels() const { return levels_; }

    /// For each glyph, the most that any composite enlarges it, and at least 1. Its errors grow by as much.
    [[nodiscard]] std::vector<double> enlargements(std::span<const Glyph> glyphs) const;

private:
    std::vector<std::vector<std::optional<std::size_t>>> bases_;
    std::vector<std::vector<std::size_t>> levels_;
};

void rebuild_components(std::span<Glyph> glyphs);

/// Decomposes each composite whose copies disagree with their base, and returns their names.
std::vector<std::string> drop_stale_components(std::span<Glyph> glyphs);

/// What to tell of those.
[[nodiscard]] std::string stale_components_warning(const std::vector<std::string>& names);

}  // namespace glyphspline
