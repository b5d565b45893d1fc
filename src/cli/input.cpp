#include "cli/input.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/overwrite.hpp"
#include "font/color.hpp"
#include "formats/output.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

void keep_masters(const Arguments& arguments, Input& input) {
    arguments.refuse_together(variable_option.name, {variations_option.name});
    if (input.font) input.font = input.font->as_variable();
    const bool has_masters =
        input.font ? input.font->info().opened_as_variable : input.document && !input.document->axes.empty();
    if (!has_masters) warn(input.name + " is not variable, so --variable has no effect");
}

/// A change to a colour glyph shows only if it reaches the layers.
void choose_layers(const Input& input, std::vector<std::uint32_t>& ids) {
    const std::size_t chosen = ids.size();
    ids = with_color_layers(*input.font, std::move(ids));
    if (ids.size() == chosen) return;
    note(fmt::format("{}: the glyphs bring {} with them", input.name, counted(ids.size() - chosen, "colour layer")));
}

/// A document's source font paints its layers, so their colours are not lost.
Report colors_of_document(const Font& font, std::vector<std::uint32_t> ids) {
    const auto is_layered = [&](std::uint32_t id) { return !color_glyph_of(font, id).layers.empty(); };
    const bool has_layers = has_color(font) && std::erase_if(ids, is_layered) > 0;
    Report report = font.color_report(ids);
    if (has_layers) report.notes.emplace_back("the colours stay in the font, and show in the document's text");
    return report;
}

}  // namespace

FontOptions given_font_options(const Arguments& arguments) {
    FontOptions options{arguments.integer("--face", 0, 0xFFFF)};
    for (const Argument& option : arguments.in_order()) {
        if (option.name != "--variations") continue;
        const std::vector<Variation> more =
            within([&] { return option.name; }, [&] { return parse_variations(option.text); });
        options.variations.insert(options.variations.end(), more.begin(), more.end());
    }
    return options;
}

OptionGroup point_list_group() {
    return {"Point lists",
            {degree_option,
             order_option,
             {"--knots", "KNOTS",
              "clamped (the default), uniform, chord-length, or the knots in the full or the short form: "
              "\"0 0 0 1 2 2 2\", or with multiplicities \"0:3 1 2:3\""},
             {"--closed", "", "Make each list a periodic spline"}}};
}

void refuse_for(const Input& input, const Arguments& arguments, const OptionNames& names, std::string_view their_use) {
    arguments.refuse_any(names, fmt::format("{}, but {} is a {}", their_use, input.name, input.format));
}

Input open_named_input(const Arguments& arguments, const std::string& name, bool opens_source) {
    if (name.empty()) refuse("the name of the input is empty");
    FontOptions options = given_font_options(arguments);
    // Of a family that is installed both ways, that finds the variable font.
    options.variable =
        arguments.has(variable_option.name) && options.variations.empty() && name == arguments.operands().at(0);
    Input input = load_input(name, options);
    check_update(arguments, name, input);
    if (!input.font && !arguments.has("--font")) {
        refuse_for(input, arguments, {"--face"}, "fonts");
        const bool varies_source = opens_source && input.document && input.document->source;
        if (!varies_source && !input.is_instance) refuse_for(input, arguments, {"--variations"}, "fonts");
    }
    tell(input.report, input.name);
    return input;
}

void refuse_list_options(const Input& input, const Arguments& arguments) {
    if (input.point_lists.empty()) refuse_for(input, arguments, {"--knots", "--closed"}, "point lists");
}

Input open_input(const Arguments& arguments, bool opens_source) {
    Input input = open_named_input(arguments, arguments.operands().at(0), opens_source);
    const bool has_second = arguments.operands().size() > 1 || arguments.has("--over");
    if (!has_second) refuse_list_options(input, arguments);
    if (arguments.has(variable_option.name)) keep_masters(arguments, input);
    return input;
}

Input open_unfitted_input(const Arguments& arguments, bool opens_source) {
    Input input = open_input(arguments, opens_source);
    if (input.point_lists.empty() && given_degree(arguments, fit_degrees)) {
        refuse(
            "{} is a {}, which has degrees of its own; to change them use 'fit', or "
            "'refine --raise-degree'",
            input.name, input.format);
    }
    return input;
}

PolygonOptions given_polygon_options(const Arguments& arguments) {
    PolygonOptions options{.degree = given_degree(arguments), .closed = arguments.has("--closed")};
    if (const Argument* knots = arguments.find("--knots")) {
        options.knots = within([&] { return knots->name; }, [&] { return parse_knot_vector(knots->text); });
    }
    return options;
}

Document polygon_document(const Input& input, const PolygonOptions& options) {
    Notes notes;
    Document document =
        within([&] { return input.name; }, [&] { return to_document(input.point_lists, options, notes); });
    for (const std::string& message : notes) note(input.name + ": " + message);
    return document;
}

Document selected_document(const Arguments& arguments, Input input) {
    const std::vector<std::uint32_t> chosen = selected_glyphs(arguments, input);
    if (input.font) {
        tell(input.font->color_report(chosen), input.name);
        return to_document(*input.font, chosen, given_threads(arguments));
    }
    if (!input.document) return polygon_document(input, given_polygon_options(arguments));
    std::vector<Glyph> all = std::exchange(input.document->glyphs, {});
    for (const std::uint32_t index : chosen) input.document->glyphs.push_back(std::move(all[index]));
    return std::move(*input.document);
}

Batches selected_batches(const Arguments& arguments, Input input) {
    if (input.font) {
        std::vector<std::uint32_t> ids = selected_glyphs(arguments, input);
        const bool keeps_tables = is_font_format(named_format(arguments)) && !arguments.has("--no-source");
        const bool is_document = named_format(arguments) == "json";
        if (keeps_tables || is_document) choose_layers(input, ids);
        if (!keeps_tables)
            tell(is_document ? colors_of_document(*input.font, ids) : input.font->color_report(ids), input.name);
        const bool stays_variable = keeps_tables && !arguments.has("--font") && input.font->info().variations.empty();
        const bool needs_masters = stays_variable || named_format(arguments) == "designspace";
        return {needs_masters ? input.font->as_variable() : *input.font, std::move(ids), given_threads(arguments)};
    }
    const std::size_t held = input.document ? input.document->glyphs.size() : 0;
    Batches batches(selected_document(arguments, std::move(input)));
    refuse_to_drop_glyphs(arguments, held, batches.glyph_count());
    return batches;
}

}  // namespace glyphspline::cli
