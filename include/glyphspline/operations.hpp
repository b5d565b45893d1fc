#pragma once

#include <functional>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "glyphspline/fit.hpp"
#include "glyphspline/font.hpp"
#include "glyphspline/morph.hpp"
#include "glyphspline/report.hpp"

// The program's `refine` and `morph`, on whole documents.

namespace glyphspline {

/// Of one parameter: a number, a list of them, or a word. A flag is 0 or 1, and lengths are in font units.
struct StepValue {
    // NOLINTBEGIN(google-explicit-constructor): so that a step reads as a list of settings.
    StepValue(double number) : numbers{number} {}
    StepValue(int number) : numbers{double(number)} {}
    StepValue(std::initializer_list<double> list) : numbers(list) {}
    StepValue(std::vector<double> list) : numbers(std::move(list)) {}
    StepValue(const char* text) : word(text) {}
    // NOLINTEND(google-explicit-constructor)

    std::vector<double> numbers;
    std::string word;
};

using StepValues = std::map<std::string, StepValue, std::less<>>;

/// An operation by its name on the command line, with its parameters: `{"offset", {{"distance", 12}, {"joins",
/// "round"}}}`. One that approximates also takes "tolerance", and one that acts on splines "spline": {contour, spline}.
struct Step {
    std::string operation;
    StepValues values;
};

/// The document with each step applied to every glyph, in order. `report` gets the steps' bounds added up, and is told
/// of glyphs that miss a tolerance or vanish. Throws Error for an operation or a parameter that is unknown or out of
/// range.
[[nodiscard]] Document refine(Document document, const std::vector<Step>& steps, Report& report,
                              const Execution& execution = {});

struct EmboldenOptions {
    double x = 0;                     ///< What vertical stems gain, in font units. Below 0 they lose.
    std::optional<double> y;          ///< What horizontal stems gain; by default half as much.
    std::optional<double> tolerance;  ///< By default a thousandth of the em.
};

/// A bolder font, at the same heights and with the same side bearings. Advances grow, except in a monospaced font.
/// Accents are linked, and stay centred and clear of their letters; anchors follow. The style's name is not changed.
[[nodiscard]] Document embolden(Document document, const EmboldenOptions& options, Report& report,
                                const Execution& execution = {});

/// The font sheared about its baseline by `angle` degrees, to the right if that is positive. Accents are linked, and
/// components, anchors and the italic angle follow.
[[nodiscard]] Document slant(Document document, double angle, Report& report, const Execution& execution = {});

struct MorphOptions {
    /// From the first input, at 0, to the second, at 1. With several, each glyph's blends are named a.0, a.1 and so on.
    std::vector<double> at{0.5};

    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.

    bool in_order = false;        ///< Pairs the glyphs of two documents by their order, and not by character or name.
    bool skip_unmatched = false;  ///< Leaves out the glyphs whose numbers of contours differ, and does not refuse them.
    bool with_kerning = true;     ///< Whether a single blend also takes the kerning of the inputs' source fonts.
};

struct Morph {
    Document blends;
    std::vector<Masters> masters;  ///< Of each glyph that was blended.
};

/// Blends each glyph of `first` with its partner: the glyph that has its character, or else its name. Two lone glyphs
/// are always partners. Throws Error as `match` does.
[[nodiscard]] Morph morph(Document first, Document second, const MorphOptions& options, Report& report,
                          const Execution& execution = {});
[[nodiscard]] Morph morph(const Document& first, const Font& second, const MorphOptions& options, Report& report,
                          const Execution& execution = {});

/// Where each input lies on one axis, in that axis's own units.
struct AxisValues {
    std::string tag;
    std::vector<double> values;
};

struct VariableMorphOptions {
    std::vector<AxisValues> axes;
    std::optional<double> tolerance;  ///< In font units; by default a thousandth of the em.
    bool in_order = false;            ///< As in MorphOptions.
    bool skip_unmatched = false;      ///< Glyphs that cannot be paired keep the first input's shape.
};

/// A variable document whose masters are the inputs, refitted on shared knots. The first is the default. `report` gets
/// the bound at the masters, and is told of glyphs whose outline crosses itself between them.
[[nodiscard]] Document morph(std::vector<Document> inputs, const VariableMorphOptions& options, Report& report,
                             const Execution& execution = {});

}  // namespace glyphspline
