#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "glyphspline/affine.hpp"
#include "glyphspline/spline.hpp"

namespace glyphspline {

/// The keys of a document's object that this version does not know, each with its value as JSON text.
using UnknownKeys = std::vector<std::pair<std::string, std::string>>;

enum class LineCap { butt, round, square };
enum class LineJoin { miter, round, bevel };

/// How a centre line is painted, with the meanings and defaults of SVG.
struct StrokeStyle {
    double width = 1;
    LineCap cap = LineCap::butt;
    LineJoin join = LineJoin::miter;
    double miter_limit = 4;
    std::vector<double> dashes;  ///< The lengths of dashes and gaps in turn. None is a solid line.
    double dash_offset = 0;

    friend bool operator==(const StrokeStyle&, const StrokeStyle&) = default;
};

/// Splines end to end: each starts where the one before it ends, and in a closed contour the last ends where the
/// first starts.
struct Contour {
    std::vector<Spline> splines;
    bool closed = true;
    bool filled = true;  ///< Only a closed contour can be filled.
    UnknownKeys unknown_keys;
    std::vector<UnknownKeys> unknown_spline_keys;  ///< Empty, or one entry for each spline.

    std::string name;  ///< Of the point list that it was made from.

    /// For the library. The first release had some fields as `unknown_keys`, so readers still put a copy of them there,
    /// and note it here. A key that a program has since changed, added or erased wins over its field.
    UnknownKeys keys_as_read;

    /// The index of the glyph's component that this contour is a copy from. The glyph's own contours have none.
    std::optional<std::size_t> component;

    /// Of a centre line. Whatever needs ink expands the line by it; without one the line has no ink.
    std::optional<StrokeStyle> stroke;

    /// Whether it is stroked rather than filled.
    [[nodiscard]] bool is_center_line() const { return !closed || !filled; }

    friend bool operator==(const Contour& a, const Contour& b);
};

/// A reference to another glyph of the document, by name. Its contours are copied, transformed, into the glyph's own.
struct Component {
    std::string glyph;
    Affine transform;
    UnknownKeys unknown_keys;

    friend bool operator==(const Component&, const Component&) = default;
};

/// A named point at which marks attach, as in a UFO: a mark's `_top` goes on its base's `top`.
struct Anchor {
    std::string name;
    Point position;
    UnknownKeys unknown_keys;

    friend bool operator==(const Anchor&, const Anchor&) = default;
};

/// A normalised coordinate (-1 to 1, after `avar`) for each of the document's axes. The default is at 0.
using Location = std::vector<double>;

/// Where a master acts on one axis, as in `gvar`. With a peak of 0 the axis does not matter.
struct Support {
    double start = 0;
    double peak = 0;
    double end = 0;

    friend auto operator<=>(const Support&, const Support&) = default;
};

/// A support for each of the document's axes. The master's location is the peaks.
using Region = std::vector<Support>;

/// A variable glyph as it is at one location. Degrees, knots, weights and structure are those of the default.
struct Master {
    Region region;
    std::vector<Contour> contours;
    std::optional<double> advance;
    std::vector<Point> component_offsets;  ///< One for each of the glyph's components.
    std::vector<Point> anchors;            ///< One for each of the glyph's anchors.
    UnknownKeys unknown_keys;

    friend bool operator==(const Master&, const Master&) = default;
};

/// Contours that are filled by the non-zero rule, in the order and direction of their source.
struct Glyph {
    std::string name;
    std::optional<std::uint32_t> id;
    std::vector<char32_t> unicodes;
    std::optional<double> advance;

    /// A proved bound on the distance from the outline that was fitted. Update or reset it when the outline moves.
    std::optional<double> error_bound;

    std::vector<Contour> contours;
    UnknownKeys unknown_keys;

    /// Beside an `error_bound`: the outline was changed on purpose, so a new fit of its source would not be this glyph.
    bool reshaped = false;

    /// `contours` holds the whole outline all the same, with these decomposed.
    std::vector<Component> components;

    std::vector<Anchor> anchors;

    UnknownKeys keys_as_read;  ///< As in Contour.

    /// Those other than the default. A composite also has its bases' regions, so each glyph interpolates alone.
    /// `error_bound` then holds at every location.
    std::vector<Master> masters;

    friend bool operator==(const Glyph& a, const Glyph& b);
};

/// What an operation made of a glyph, and how well.
struct BoundedGlyph {
    Glyph glyph;

    /// A proved bound on the distance from what the operation promises. Above the tolerance, the limit was missed.
    double error_bound = 0;
};

/// The glyph with another outline, and all else as it was. `error_bound` is the new outline's, if it has one.
/// Masters are dropped, unless the curves are the same.
[[nodiscard]] Glyph with_contours(Glyph glyph, std::vector<Contour> contours,
                                  std::optional<double> error_bound = std::nullopt);

/// The exact Bézier segments of all the splines, in order.
[[nodiscard]] std::vector<Bezier> to_beziers(const Contour& contour);
[[nodiscard]] std::vector<Bezier> to_beziers(const Glyph& glyph);

/// The number of distinct control points: an end that two splines share counts once.
[[nodiscard]] std::size_t control_point_count(const Contour& contour);
[[nodiscard]] std::size_t control_point_count(const Glyph& glyph);

/// How many segments `to_beziers` gives.
[[nodiscard]] std::size_t segment_count(const Glyph& glyph);

/// What messages call the glyph: its name, or else its id.
[[nodiscard]] std::string label(const Glyph& glyph);

}  // namespace glyphspline
