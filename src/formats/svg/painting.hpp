#pragma once

#include <span>
#include <vector>

#include "formats/ink.hpp"
#include "formats/remarks.hpp"
#include "glyphspline/color.hpp"

namespace glyphspline::svg {

struct Paint {
    Color color;          ///< With every opacity in its alpha. Of a gradient, the mean of its stops.
    bool varies = false;  ///< Whether it is a gradient or a pattern.

    [[nodiscard]] bool shows() const { return color.alpha > 0; }
};

/// Of a gradient with these stops. Without any it does not show.
[[nodiscard]] Paint mean_paint(std::span<const Color> stops);

/// A fill or a stroke of one element. An element that has neither is its centre lines, in paint that does not show.
struct Mark {
    Figure figure;
    Paint paint;
    std::size_t glyph = 0;
};

/// Makes ink of marks that lie on one another in their order. `remarks` are told where a viewer would show something
/// else. Throws Error past a limit on the cutting that all its calls take together.
class Painter {
public:
    explicit Painter(Remarks& remarks) : remarks_(remarks) {}

    /// Leaves of each mark what lies within `region`, and returns whether any lost ink.
    bool clip(std::span<Mark> marks, const Glyph& region);

    /// Where a mask that holds these marks lets half or more through.
    [[nodiscard]] Glyph opaque_region(std::vector<Mark> marks, bool by_alpha);

    /// What shows on white paper. Strokes that nothing cuts stay centre lines.
    [[nodiscard]] std::vector<Contour> on_paper(std::vector<Mark> marks);

private:
    enum class Role { none, ink, eraser };

    [[nodiscard]] std::vector<Role> roles_on_paper(std::span<const Mark> marks);
    [[nodiscard]] std::vector<Contour> compose(std::vector<Mark> marks, std::span<const Role> roles);
    [[nodiscard]] bool share_ink(std::span<const Mark> marks, const auto& is_first, const auto& is_second);
    [[nodiscard]] Glyph counted_ink(const Figure& figure);
    bool cut(Figure& figure, const Glyph& region, bool keeps_inside);

    Remarks& remarks_;
    std::size_t work_ = 0;
};

}  // namespace glyphspline::svg
