#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/document.hpp"

namespace glyphspline {

/// Remarks for the user, a line each.
using Notes = std::vector<std::string>;

/// Points as they were typed: a control polygon, or samples of a curve.
struct PointList {
    std::string name;  ///< May be empty.
    std::vector<Point> points;
    std::vector<double> weights;  ///< Empty, or one for each point.
    std::vector<double> knots;    ///< Only a .bspline or .nurbs file has its own, in the full form.

    friend bool operator==(const PointList&, const PointList&) = default;
};

/// The lists in `text`, in brackets or in columns. Throws Error with the line of anything that is in doubt.
[[nodiscard]] std::vector<PointList> parse_point_lists(std::string_view text, Notes& notes);

/// How a knot vector is given.
struct KnotVector {
    enum class Form {
        clamped,       ///< Spans of length 1 from 0, with the ends repeated.
        uniform,       ///< 0, 1, 2 and so on.
        chord_length,  ///< Clamped, with spans that follow the lengths of the polygon's legs.
        listed,        ///< `values`, in the full form or the short one.
    };
    Form form = Form::clamped;
    std::vector<double> values;
};

/// Reads "clamped", "uniform", "chord-length", or numbers, any of which may have a multiplicity: "0:4 1 2:4".
[[nodiscard]] KnotVector parse_knot_vector(std::string_view text);

struct PolygonOptions {
    std::optional<int> degree;        ///< By default the list's own, or 3.
    std::optional<KnotVector> knots;  ///< By default the list's own, or clamped.
    bool closed = false;              ///< Periodic.
};

/// The spline whose control polygon is `list`. A list that is too short for the degree gets the highest that it
/// can have. That, and knots that were read in the short form, are told in `notes`.
[[nodiscard]] Spline to_spline(const PointList& list, const PolygonOptions& options, Notes& notes);

/// A drawing of one glyph with a contour for each list, which is closed if its ends meet.
[[nodiscard]] Document to_document(const std::vector<PointList>& lists, const PolygonOptions& options, Notes& notes);

}  // namespace glyphspline
