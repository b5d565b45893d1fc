#include "cli/drawing.hpp"

#include "cli/console.hpp"
#include "cli/font_output.hpp"
#include "cli/overwrite.hpp"
#include "cli/text.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

bool is_drawing(const Output& output) {
    return output.format == "svg" || output.format == "dxf";
}

/// A bare number is in the format's own unit: pixels for SVG, and else millimetres.
bool is_in_pixels(Size size, const Output& output) {
    return size.unit == Size::Unit::pixels || (size.unit == Size::Unit::none && output.format == "svg");
}

double millimetres_of(const Argument& argument, const Output& output) {
    const Size size = argument.size();
    return size.value * (is_in_pixels(size, output) ? millimetres_per_pixel : 1);
}

/// In millimetres.
std::optional<double> given_font_size(const Arguments& arguments, const Output& output) {
    const Argument* argument = arguments.find("--font-size");
    if (!argument) return std::nullopt;
    const double size = millimetres_of(*argument, output);
    if (size < 1e-6 || size > 1e9) argument->refuse("a size from a nanometre to 1000 km");
    return size;
}

}  // namespace

OptionGroup drawing_group() {
    return {"Drawings",
            {{"--font-size", "SIZE", "The em, or the longer side of a drawing: 20mm, 2cm, 0.5in, 72pt or 100px"},
             {"--flatten", "", "Write polylines, for cutters that know no curves"},
             curve_tolerance_option}};
}

SaveOptions given_drawing_options(const Arguments& arguments, const Output& output, double em) {
    if (!is_drawing(output)) {
        arguments.refuse_any({"--flatten"}, ".svg and .dxf");
        if (!arguments.has("--shape")) arguments.refuse_any({"--font-size"}, ".svg and .dxf, or with --shape");
    }
    if (output.format != "svg" && output.format != "ufo" && output.format != "designspace" &&
        !arguments.has("--flatten")) {
        warn_of_idle(arguments, {"--curve-tolerance"}, "--flatten, and the formats that cannot hold every spline");
    }
    SaveOptions options{.curve_tolerance = given_curve_tolerance(arguments, em), .flatten = arguments.has("--flatten")};
    if (const std::optional<double> size = given_font_size(arguments, output)) {
        options.in_pixels = output.format == "svg" && is_in_pixels(arguments.find("--font-size")->size(), output);
        options.font_size = options.in_pixels ? *size / millimetres_per_pixel : *size;
    }
    return options;
}

OptionGroup outline_text_group() {
    OptionGroup group = text_group();
    for (Option& option : group.options) {
        if (option.name == "--text")
            option.help = "Text to shape for a drawing; otherwise the glyphs of its characters";
    }
    group.options.push_back({"--shape", "", "Shape the text for any format, as one glyph"});
    return group;
}

bool shapes_text(const Arguments& arguments, const Output& output) {
    if (is_font(output) && arguments.has("--shape")) refuse("--shape has no use in a font");
    const bool has_text = sets_text(arguments);
    if (arguments.has("--shape") && !has_text) refuse("--shape needs --text, and no other choice of glyphs");
    if (is_drawing(output) || arguments.has("--shape")) return has_text;
    arguments.refuse_any(names_in(text_group(), {"--text"}), ".svg and .dxf, or with --shape");
    return false;
}

Document shaped_document(const Arguments& arguments, const Output& output, const Input& input) {
    const Typeface typeface = given_typeface(arguments, input);
    const double em = typeface.units_per_em();
    refuse_to_replace(arguments, arguments.operands().front(), "its glyphs");
    const std::optional<double> font_size = given_font_size(arguments, output);
    // Without a font size there is no paper, and lengths are in font units.
    const Layout layout = text_layout(arguments, input, typeface, [&](const Argument& length) {
        return font_size ? millimetres_of(length, output) / *font_size * em : length.length(em);
    });
    tell(layout.fallback_report, input.name);
    tell(layout.color_report, input.name);
    Document document{.units_per_em = em, .metrics = typeface.metrics(), .glyphs = {to_glyph(typeface, layout)}};
    if (font_size) set_millimetres_per_unit(document, *font_size / em);
    return document;
}

}  // namespace glyphspline::cli
