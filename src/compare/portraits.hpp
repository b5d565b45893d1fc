#pragma once

#include <span>
#include <string>
#include <vector>

#include "draw/construction.hpp"

// The pictures of glyphs on the sheet.

namespace glyphspline {

inline constexpr Theme sheet_theme{.weight = 0.72};

/// A view that shows `content` as large as it can be in the middle of `room`, with space for markers and errors.
[[nodiscard]] View view_of(Canvas& canvas, const Box& content, const Box& room);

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
