#include "cli/font_output.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/source.hpp"
#include "error/lists.hpp"
#include "formats/output.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

std::vector<double> axis_values(const FontInfo& font) {
    std::vector<double> values;
    for (const Axis& axis : font.axes) {
        values.push_back(axis.default_value);
        for (const auto& [tag, value] : font.variations) {
            if (tag == axis.tag) values.back() = value;
        }
    }
    return values;
}

/// The font that `--font` or `--variations` puts in place of the document's source.
std::optional<Font> chosen_source(const Arguments& arguments, const Document& document) {
    if (!arguments.any_of({"--font", "--variations"})) return std::nullopt;
    std::string why_not;  // The writer tells of it.
    std::optional<Font> font = source_font(arguments, document, why_not);
    if (!font || arguments.has("--font")) return font;
    Font chosen = Font::open(font->info().file, {font->info().face, given_font_options(arguments).variations});
    if (axis_values(chosen.info()) != axis_values(font->info()))
        warn("the document's glyphs come from another instance than --variations chooses, and will not match the rest");
    return chosen;
}

}  // namespace

bool is_font(const Output& output) {
    return is_font_format(output.format);
}

OptionGroup font_group() {
    return {"Fonts",
            {font_option,
             {"--no-source", "", "Build a font of the written glyphs alone"},
             {"--family-name", "NAME", "Rename the font, as many licences require"},
             {"--style", "NAME", "Its place in the family: regular, bold, italic or bold-italic"},
             {"--style-name", "NAME", "Any style, such as \"SemiBold Italic\""},
             {"--weight-class", "N", "From 1 to 1000; by default what the style says"},
             curve_tolerance_option}};
}

void refuse_font_options(const Arguments& arguments, const Output& output) {
    arguments.refuse_any({"--no-source"}, "writing .ttf, .otf or .woff2");
    if (output.format == "ufo" || output.format == "designspace" || output.format == "json") return;
    arguments.refuse_any({"--family-name", "--style", "--style-name", "--weight-class"},
                         "writing .ttf, .otf, .woff2, .ufo or .json");
}

void take_naming_options(const Arguments& arguments, SaveOptions& options) {
    for (const auto& [option, name] :
         {std::pair{"--family-name", &options.family_name}, {"--style-name", &options.style_name}}) {
        const Argument* given = arguments.find(option);
        if (given) *name = trimmed(given->text);
        if (given && name->empty()) given->refuse("a name");
    }
    if (const Argument* style = arguments.find("--style")) {
        options.style = FontStyle(style->choice({"regular", "bold", "italic", "bold-italic"}));
    }
    options.weight_class = arguments.integer("--weight-class", 1, 1000);
}

SaveOptions given_font_output_options(const Arguments& arguments, const Document& header, double em,
                                      const std::optional<Font>& input_font) {
    arguments.refuse_together("--font", {"--no-source"});
    if (!input_font && header.source) arguments.refuse_together("--variations", {"--no-source"});
    arguments.refuse_any({"--flatten", "--font-size"}, ".svg and .dxf, and has no use in a font");
    SaveOptions options{.curve_tolerance = given_curve_tolerance(arguments, em),
                        .no_source = arguments.has("--no-source")};
    options.link_accents = arguments.any_of({link_accents_option.name, "--embolden", "--slant"}) != nullptr;
    if (!options.no_source) {
        options.source = input_font && !arguments.has("--font") ? input_font : chosen_source(arguments, header);
    }
    return options;
}

std::string font_text(const FontReport& font) {
    const std::size_t kept = font.glyphs - font.replaced - font.converted - font.followed;
    std::vector<std::string> actions;
    for (const auto& [count, action] : {std::pair{font.replaced, "from the document"},
                                        {font.followed, "following their parts"},
                                        {font.converted, "converted"},
                                        {kept, "unchanged"}}) {
        if (count > 0) actions.push_back(fmt::format("{} {}", count, action));
    }
    std::vector<std::vector<std::string>> rows;
    const auto add_bound = [&](const char* name, double bound) {
        rows.push_back({name, fmt::format("{:.3f} units", bound), fmt::format("{:.6f} em", bound / font.units_per_em)});
    };
    if (font.error_bound > 0) add_bound("fit", font.error_bound);
    add_bound("curves and rounding", font.curve_error_bound);
    add_bound("the whole way", font.total_error_bound);
    std::string text = fmt::format("{}: {}\n", counted(font.glyphs, "glyph"), joined(actions)) + table(rows, "l");
    text += fmt::format("the file stores {} in {}", counted(font.size.stored_points, "point"),
                        counted(font.size.bytes, "byte"));
    if (const auto& source = font.source_size)
        text += fmt::format(", for the source's {} in {}", source->stored_points, source->bytes);
    text += '\n';
    if (!font.added.empty()) text += fmt::format("added {}\n", printable(glyph_list(font.added)));
    for (const std::string& item : font.dropped) text += fmt::format("dropped {}\n", printable(item));
    return text;
}

Json font_json(const FontReport& font) {
    const auto of_source = [&](std::size_t StoredSize::* field) {
        return font.source_size ? std::optional((*font.source_size).*field) : std::nullopt;
    };
    return Json::object({{"glyphs", font.glyphs},
                         {"replaced", font.replaced},
                         {"converted", font.converted},
                         {"followed", font.followed},
                         {"added", font.added},
                         {"control_points", font.control_points},
                         {"stored_points", font.size.stored_points},
                         {"source_stored_points", of_source(&StoredSize::stored_points)},
                         {"bytes", font.size.bytes},
                         {"source_bytes", of_source(&StoredSize::bytes)},
                         {"units_per_em", font.units_per_em},
                         {"curve_tolerance", font.curve_tolerance},
                         {"error_bound", font.error_bound},
                         {"curve_error_bound", font.curve_error_bound},
                         {"total_error_bound", font.total_error_bound},
                         {"dropped", font.dropped},
                         {"warnings", font.warnings}});
}

}  // namespace glyphspline::cli
