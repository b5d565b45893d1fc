#pragma once

#include <span>
#include <vector>

#include "glyphspline/render.hpp"

namespace glyphspline {

/// In points, for pages that ask for none.
inline constexpr double usual_page_font_size = 12;

/// In points: 2 cm, or less on a small page.
[[nodiscard]] double usual_page_margin(Point page_size);

/// The width and height within the margins of the style's page. Throws Error if there is no room.
[[nodiscard]] Point room_on_page(const RenderOptions& style);

struct Pages {
    struct Page {
        std::span<const Layout::Line> lines;
        Affine to_pixels;
    };

    Point size;
    std::vector<Page> pages;
};

/// Fills pages of the style's size with whole lines. A form feed starts a new one.
/// Throws Error for a line that no page has room for, and past the limit of pages.
[[nodiscard]] Pages paginate(const Layout& layout, const RenderOptions& style);

}  // namespace glyphspline
