#pragma once

#include <vector>

#include "draw/label_placer.hpp"
#include "draw/legend.hpp"
#include "draw/view.hpp"

// A glyph as a textbook draws it: pale, with the layers of its construction on top.

namespace glyphspline {

/// The pens and markers of the layers.
struct Theme {
    Color ink = palette::ink;
    Color paper = palette::paper;
    double weight = 1;  ///< Scales lines and markers, for small figures.

    [[nodiscard]] Color tint() const { return ink.faded(0.08); }
    [[nodiscard]] Pen outline() const { return {ink, 1.8 * weight}; }
    [[nodiscard]] Pen polygon() const { return {palette::blue.faded(0.75), weight}; }
    [[nodiscard]] Marker control_point() const {
        return {Marker::Shape::square, 3.4 * weight, paper, {palette::blue, 1.3 * weight}};
    }
    [[nodiscard]] Marker knot() const { return {Marker::Shape::circle, 3.8 * weight, ink, {paper, weight}}; }
};

/// The most control points whose construction is drawn: a marker takes about half a kilobyte of SVG.
inline constexpr std::size_t max_construction_points = 200'000;

/// Throws Error if `point_count` is past that.
void check_construction_size(std::size_t point_count);

/// All that the layers draw, in font units, short of markers and labels.
[[nodiscard]] Box construction_bounds(const Glyph& glyph, const Layers& show);

/// The pale fill, and the layers that lie beneath the outline.
void draw_ground(const View& view, const Glyph& glyph, const Layers& show, const Theme& theme);

/// The outline, and the layers that lie above it. Throws Error if `show.de_boor` names no place on the glyph.
void draw_construction(const View& view, const Glyph& glyph, const Layers& show, const Theme& theme);

[[nodiscard]] std::vector<LegendEntry> construction_legend(const Layers& show, const Theme& theme);

void draw_polygons(const View& view, const Glyph& glyph, const Pen& pen, const Marker& marker);

/// Tells `placer` of the outline and of the lines and markers of the layers.
void avoid_construction(LabelPlacer& placer, const View& view, const Glyph& glyph, const Layers& show);

/// Writes indices, weights and knots beside their markers, unless there are too many to read.
void label_construction(LabelPlacer& placer, const View& view, const Glyph& glyph, const Layers& show,
                        const Theme& theme);

}  // namespace glyphspline
