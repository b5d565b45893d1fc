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

/// An axis of a variable font, in user coordinates.
struct DesignAxis {
    std::string tag;
    std::string name;
    double minimum = 0;
    double default_value = 0;
    double maximum = 0;
    std::vector<std::pair<double, double>> map;  ///< From user to design coordinates, ascending. Empty if they agree.
    bool hidden = false;
    UnknownKeys unknown_keys;

    friend bool operator==(const DesignAxis&, const DesignAxis&) = default;
};

/// What varies beside the glyphs, as it is at one location. Metrics and info that it lacks are the default's.
struct DocumentMaster {
    Region region;
    std::string name;
    std::optional<VerticalMetrics> metrics;
    DocumentInfo info;
    std::vector<KerningPair> kerning;  ///< A pair that it lacks is 0 here.
    UnknownKeys unknown_keys;

    friend bool operator==(const DocumentMaster&, const DocumentMaster&) = default;
};

struct NamedInstance {
    std::string name;
    std::string postscript_name;
    std::vector<Variation> location;

    friend bool operator==(const NamedInstance&, const NamedInstance&) = default;
};

/// In user coordinates, both ends included.
struct AxisRange {
    std::string tag;
    double minimum = 0;
    double maximum = 0;

    friend bool operator==(const AxisRange&, const AxisRange&) = default;
};

/// A designspace's rule: where every range of any one set holds, each first glyph is replaced by the second.
struct SubstitutionRule {
    std::string name;
    std::vector<std::vector<AxisRange>> condition_sets;
    std::vector<std::pair<std::string, std::string>> substitutions;

    friend bool operator==(const SubstitutionRule&, const SubstitutionRule&) = default;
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

    std::vector<DesignAxis> axes;         ///< Empty unless the document is variable.
    std::vector<DocumentMaster> masters;  ///< Without the default. Glyphs have masters of their own.
    std::vector<NamedInstance> instances;
    std::vector<SubstitutionRule> rules;

    friend bool operator==(const Document& a, const Document& b);
};

/// A copy of all but the glyphs.
[[nodiscard]] Document without_glyphs(const Document& document);

}  // namespace glyphspline
