#include "cli/drawing.hpp"

#include <fmt/core.h>

#include "cli/font_output.hpp"
#include "cli/text.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

bool is_drawing(const Output& output) {
    return output.format == "svg" || output.format == "dxf";
}

/// A length on paper, in millimetres.
struct Size {
    double value = 0;
    bool in_pixels = false;  ///< Whether it was typed in them.
};

/// A bare number is in the format's own unit: pixels for SVG, and else millimetres.
Size size_of(const Argument& argument, const Output& output) {
    const std::string text = lower_case(trimmed(argument.text));
    const std::size_t end = text.find_last_of("0123456789.") + 1;
    const std::string_view unit = trimmed(std::string_view(text).substr(end));
    const bool in_pixels = unit == "px" || (unit.empty() && output.format == "svg");
    const std::optional<double> number = parse_number(text.substr(0, end));
    const auto millimetres = in_pixels ? millimetres_per_pixel : unit.empty() ? 1 : millimetres_in(unit);
    if (!number || !millimetres) argument.refuse("a size such as 20mm, 2cm, 0.5in, 72pt or 100px");
    return {*number * *millimetres, in_pixels};
}

std::optional<Size> given_font_size(const Arguments& arguments, const Output& output) {
    const Argument* argument = arguments.find("--font-size");
    if (!argument) return std::nullopt;
    const Size size = size_of(*argument, output);
    if (size.value < 1e-6 || size.value > 1e9) argument->refuse("a size from a nanometre to 1000 km");
    return size;
}

/// A length of the layout, which is typed in ems, or like the font size, or without that in font units.
double in_font_units(const Argument& length, const std::optional<Size>& font_size, const Output& output, double em) {
    if (!font_size || length.text.ends_with("em")) return length.length().in_units(em);
    return size_of(length, output).value / font_size->value * em;
}

}  // namespace

OptionGroup drawing_group() {
    return {"Drawings",
            {{"--font-size", "SIZE", "The em, or the longer side of a drawing: 20mm, 2cm, 0.5in, 72pt or 100px"},
             {"--flatten", "", "Write polylines, for cutters that know no curves"},
             curve_tolerance_option}};
}

DrawingOptions given_drawing_options(const Arguments& arguments, const Output& output, double em) {
    if (arguments.has("--flatten") && !is_drawing(output)) refuse_usage("--flatten is for .svg and .dxf");
    if (arguments.has("--font-size") && !is_drawing(output) && !arguments.has("--shape")) {
        refuse_usage("--font-size is for .svg and .dxf, or with --shape");
    }
    DrawingOptions options{.curve_tolerance = given_curve_tolerance(arguments, em),
                           .flatten = arguments.has("--flatten")};
    if (const std::optional<Size> size = given_font_size(arguments, output)) {
        options.in_pixels = size->in_pixels && output.format == "svg";
        options.font_size = options.in_pixels ? size->value / millimetres_per_pixel : size->value;
    }
    return options;
}

OptionGroup outline_text_group() {
    OptionGroup group = text_group();
    for (Option& option : group.options) {
        if (option.name == "--text")
            option.help = "Text to shape for a drawing; otherwise the glyphs of its characters";
        if (option.value == "PIXELS") option.value = "SIZE";
    }
    group.options.push_back({"--shape", "", "Shape the text for any format, as one glyph"});
    group.options.push_back({"--font", "FILE", "The font that shapes a document's text, in place of its source"});
    return group;
}

bool shapes_text(const Arguments& arguments, const Output& output) {
    for (const std::string_view option : {"--shape", "--flatten", "--font-size"}) {
        if (is_font(output) && arguments.has(option)) refuse_usage(fmt::format("{} has no use in a font", option));
    }
    const bool has_text = sets_text(arguments);
    if (arguments.has("--shape") && !has_text) refuse_usage("--shape needs --text, and no other choice of glyphs");
    if (is_drawing(output) || arguments.has("--shape")) return has_text;
    const OptionGroup group = text_group();
    for (const Option& option : group.options) {
        if (option.name == "--text" || !arguments.has(option.name)) continue;
        refuse_usage(fmt::format("{} is for .svg and .dxf, or with --shape", option.name));
    }
    return false;
}

Document shaped_document(const Arguments& arguments, const Output& output, const Input& input) {
    const Typeface typeface = given_typeface(arguments, input);
    const double em = typeface.units_per_em();
    const std::optional<Size> font_size = given_font_size(arguments, output);
    std::vector<Argument> options = arguments.in_order();
    for (Argument& option : options) {
        if (option.name != "--width" && option.name != "--line-space") continue;
        if (option.name == "--width" && option.text.starts_with('-')) option.refuse("a length above 0");
        option.text = format_number(in_font_units(option, font_size, output, em));
    }
    const Scene scene = text_scene({arguments.operands(), std::move(options)}, input, typeface, 1);
    Document document{.units_per_em = em, .metrics = typeface.metrics(), .glyphs = {to_glyph(typeface, *scene.text)}};
    if (font_size) set_millimetres_per_unit(document, font_size->value / em);
    return document;
}

}  // namespace glyphspline::cli
