#pragma once

#include <optional>
#include <string>
#include <vector>

#include "glyphspline/glyph.hpp"

namespace glyphspline {

struct VerticalMetrics {
    double ascender = 0;
    double descender = 0;  ///< Negative below the baseline.
    double line_gap = 0;
    UnknownKeys unknown_keys;

    friend bool operator==(const VerticalMetrics&, const VerticalMetrics&) = default;
};

/// A place on one axis of a variable font, in the axis's own units.
struct Variation {
    std::string axis;
    double value = 0;

    friend bool operator==(const Variation&, const Variation&) = default;
};

/// The font that a document came from.
struct Source {
    std::string file;  ///< Relative to the document, or absolute.
    std::string sha256;
    int face = 0;
    std::vector<Variation> variations;
    UnknownKeys unknown_keys;

    friend bool operator==(const Source&, const Source&) = default;
};

/// A change to the advance between two glyphs, which are given by name and in the order of reading.
struct KerningPair {
    std::string left;
    std::string right;
    double adjustment = 0;

    friend bool operator==(const KerningPair&, const KerningPair&) = default;
};

/// What names a font and places it in its family. An empty field is unknown.
struct DocumentInfo {
    std::string family_name;
    std::string style_name;
    std::optional<int> weight_class;
    std::optional<int> width_class;
    std::optional<double> italic_angle;  ///< In degrees, anticlockwise from the vertical: negative leans right.
    std::optional<double> x_height;
    std::optional<double> cap_height;
    std::string copyright;
    std::string license;
    UnknownKeys unknown_keys;

    friend bool operator==(const DocumentInfo&, const DocumentInfo&) = default;
};

/// Glyphs with their metrics and origin. A drawing that is not a font has no `units_per_em`.
struct Document {
    std::optional<double> units_per_em;
    std::optional<VerticalMetrics> metrics;
    std::optional<Source> source;
    std::vector<KerningPair> kerning;
    std::vector<Glyph> glyphs;
    UnknownKeys unknown_keys;

    /// The real length of a unit, if the drawing that it came from declared one.
    std::optional<double> millimetres_per_unit;

    UnknownKeys keys_as_read;  ///< As in Contour.

    DocumentInfo info;

    friend bool operator==(const Document& a, const Document& b);
};

/// A copy of all but the glyphs.
[[nodiscard]] Document without_glyphs(const Document& document);

}  // namespace glyphspline
