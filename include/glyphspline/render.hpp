#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "glyphspline/color.hpp"
#include "glyphspline/glyph.hpp"
#include "glyphspline/text.hpp"

namespace glyphspline {

enum class PictureFormat { png, svg, pdf };

/// What fills a plain PNG. Centre lines and a curve tolerance need Cairo in any case.
enum class Renderer { masks, cairo };

/// One use of a glyph.
struct Placement {
    std::size_t glyph = 0;  ///< In the scene's `glyphs`.
    Point origin;
};

/// Outlines to draw beneath a scene's own, for comparison.
struct Underlay {
    std::string name;           ///< For the legend.
    std::vector<Glyph> glyphs;  ///< One for each of the scene's, which may have no contours.
    bool with_polygon = false;  ///< Whether its control polygon is drawn whenever the scene's is.
};

/// Glyphs with their positions, in font units.
struct Scene {
    std::vector<Glyph> glyphs;
    std::vector<Placement> placements;

    /// The room that the text takes, inked or not. The picture holds both this and all the ink.
    Box extent;

    std::vector<Underlay> underlays;

    /// The text whose glyphs, in order, are the placements. A plain SVG or PDF keeps it as text.
    std::optional<Layout> text;

    /// What is painted in place of some of `glyphs`, by their indices. Layers are among `glyphs` too.
    std::map<std::size_t, ColorGlyph> colors;
};

/// De Boor's algorithm is drawn for this parameter of this spline, in the scene's first glyph.
struct DeBoorPlace {
    std::size_t contour = 0;
    std::size_t spline = 0;
    double u = 0;
};

/// What a figure shows of the construction. With any of them, the fill pales and the outline is stroked.
struct Layers {
    bool outline = false;  ///< Nothing more than that.
    bool polygon = false;
    bool knots = false;
    bool spans = false;    ///< In alternating colours.
    bool beziers = false;  ///< Each span's Bézier polygon.
    bool hulls = false;    ///< The convex hull of each span's control points.
    bool comb = false;     ///< Teeth in proportion to the curvature.
    std::optional<DeBoorPlace> de_boor;

    [[nodiscard]] bool any() const {
        return outline || polygon || knots || spans || beziers || hulls || comb || de_boor;
    }
};

/// Lengths are in pixels, which a PDF takes as points.
struct RenderOptions {
    double scale = 0.256;  ///< Pixels to the font unit.

    struct Margins {
        double top = 16, right = 16, bottom = 16, left = 16;
    } margin;

    Color foreground = Color::rgb(0x000000);
    Color background = Color::rgb(0xffffff);
    double line_width = 2;  ///< Of centre lines that have no `stroke`.

    /// In font units, for degrees above 3 and weights. By default too little to see.
    std::optional<double> curve_tolerance;

    /// Fills as `orient_counters` would have it, for contours whose direction is an accident.
    bool counters_as_holes = false;

    Renderer renderer = Renderer::masks;
    Layers show;

    /// Indices, weights and knots in writing, where the scene is one glyph.
    bool labels = true;

    /// Whether `line_width` is also for the centre lines that have a `stroke`, and takes its place.
    bool overrides_strokes = false;

    /// For text in a plain PDF: its lines fill the margins of as many pages of this size as they need.
    std::optional<Point> page_size;
};

/// The glyphs `order` of the scene, each at its advance from the last, in rows of at most `row_length` glyphs.
/// `line` holds the descender and ascender, if they are known.
[[nodiscard]] Scene side_by_side(Scene scene, std::span<const std::size_t> order, std::size_t row_length,
                                 std::optional<Interval> line = {});

/// The glyphs that `layout` takes from `typeface` and its fallbacks, each once, in their places and with their colours.
/// `report` is told which fallbacks are used, and of colour that cannot be drawn: COLRv1 and SVG.
[[nodiscard]] Scene to_scene(const Typeface& typeface, Layout layout, Report& report);
[[nodiscard]] Scene to_scene(const Typeface& typeface, Layout layout);

/// These glyphs with their colours, and then their other layers, for `side_by_side` to place. No id may repeat.
[[nodiscard]] Scene to_scene(const Typeface& typeface, std::span<const std::uint32_t> ids, Report& report);

/// The bytes of a picture of the scene. Throws Error, before any memory is taken for it, if it would be too large.
[[nodiscard]] std::string render(const Scene& scene, const RenderOptions& style, PictureFormat format);

}  // namespace glyphspline
