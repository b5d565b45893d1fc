#pragma once

#include <span>
#include <string>
#include <vector>

#include "draw/construction.hpp"

// The pictures of glyphs on the sheet.

namespace glyphspline {

inline constexpr Theme sheet_theme{.weight = 0.72};

/// What a panel's picture shows, and how high it is.
struct GlyphPanel {
    Point center;  ///< In font units.
    double scale = 1;
    double height = 0;

    /// The picture at the top of `body`.
    [[nodiscard]] Box room(const Box& body) const { return {body.min, {body.max.x, body.min.y + height}}; }
    [[nodiscard]] View view(Canvas& canvas, const Box& body) const {
        return {canvas, placing(center, room(body).center(), scale)};
    }
};

/// `content` as large as it can be in a square picture.
[[nodiscard]] GlyphPanel square_glyph_panel(const Box& content);

/// Versions of one shape on one scale, and on one level in each row of `columns`. One that would make the others
/// less than half as large as the first could be is drawn smaller than they are.
[[nodiscard]] std::vector<GlyphPanel> matching_glyph_panels(std::span<const Box> contents, std::size_t columns);

/// In solid ink, with its control polygon.
void draw_source(const View& view, const Glyph& glyph);

/// The fit with its polygon and knots, its error magnified along the outline, and the worst place marked.
/// An error of `largest_error` is drawn about ten pixels long. Gives the magnification, or 0 for an exact fit.
double draw_fit(const View& view, const Box& room, const Glyph& source, const Glyph& fitted, double largest_error);

[[nodiscard]] std::vector<LegendEntry> fit_legend();

/// A grid of small glyphs on one scale, `columns` across, each over its lines of `captions` if there are any.
void draw_specimen(Canvas& canvas, const Box& room, std::span<const Glyph* const> glyphs, std::size_t columns,
                   std::span<const std::vector<std::string>> captions = {});

}  // namespace glyphspline
