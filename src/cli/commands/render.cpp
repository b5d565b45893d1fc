#include "glyphspline/render.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "cli/glyph_files.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "cli/source.hpp"
#include "cli/text.hpp"
#include "cli/underlays.hpp"
#include "draw/figure.hpp"
#include "draw/font_size.hpp"
#include "draw/pages.hpp"
#include "font/color.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// Up to this many glyphs stand in one row.
constexpr std::size_t shortest_row = 12;

/// The glyphs to draw, and what to draw beneath them.
struct Subject {
    Document document;
    std::vector<Underlay> underlays;
    std::map<std::size_t, ColorGlyph> colors;
    std::size_t layer_count = 0;  ///< The document ends with so many glyphs that are only drawn as layers.

    [[nodiscard]] std::span<const Glyph> chosen() const {
        return std::span(document.glyphs).first(document.glyphs.size() - layer_count);
    }
};

bool asks_for_fit(const Arguments& arguments) {
    return arguments.any_of(names_in(fit_group(), {threads_option.name})) != nullptr;
}

bool draws_figure(const Arguments& arguments) {
    return arguments.any_of({"--show", "--at", "--over"}) != nullptr;
}

Input open_drawn_input(const Arguments& arguments, bool shapes) {
    Input input = open_input(arguments);
    if (!input.point_lists.empty()) {
        arguments.refuse_any(fit_only_options, "fitting, but a point list is drawn as a control polygon; use 'fit'");
    }
    if (!shows(arguments, "source") && !(shapes && input.document)) {
        warn_of_idle(arguments, {"--font"}, "--show source, or shaping a document's text");
    }
    return input;
}

/// The glyphs `chosen` from the input, fitted and underlaid as the options ask.
Subject subject_of(const Arguments& arguments, Document chosen, bool is_font, bool is_point_list) {
    const bool fits = !is_point_list && asks_for_fit(arguments);
    const bool is_own_source = (fits || is_font) && !arguments.has("--font");

    Subject subject{std::move(chosen)};
    Document& document = subject.document;
    if (is_point_list) {
        document.glyphs.front() = as_drawing(arguments, std::move(document.glyphs.front()));
        warn_if_nothing_to_fill(arguments, document.glyphs.front());
    }
    if (shows(arguments, "source")) {
        subject.underlays.push_back(is_own_source ? Underlay{"source", document.glyphs}
                                                  : source_underlay(arguments, document));
    }
    if (const auto name = arguments.text("--over"))
        subject.underlays.push_back(underlay_from(arguments, *name, document, is_point_list));
    if (fits) {
        const FitOptions options = given_fit_options(arguments, em_size(document));
        Report notes;
        document = fit(std::move(document), options, notes, given_execution(arguments, "Fitting"));
        tell(notes);
    }
    return subject;
}

Subject colored_subject(const Arguments& arguments, const Input& input) {
    const std::vector<std::uint32_t> ids = selected_glyphs(arguments, input);
    const Typeface typeface(*input.font);
    Report told;
    Scene scene = to_scene(typeface, ids, told);
    tell(told, input.name);
    Document document = typeface.header();
    document.glyphs = std::move(scene.glyphs);
    Subject subject = subject_of(arguments, std::move(document), true, false);
    subject.colors = std::move(scene.colors);
    subject.layer_count = subject.document.glyphs.size() - ids.size();
    return subject;
}

Subject load_subject(const Arguments& arguments) {
    Input input = open_drawn_input(arguments, false);
    if (input.font && has_color(*input.font) && !draws_figure(arguments)) return colored_subject(arguments, input);
    const bool is_font = input.font.has_value();
    const bool is_point_list = !input.point_lists.empty();
    return subject_of(arguments, selected_document(arguments, std::move(input)), is_font, is_point_list);
}

Scene in_rows(const Document& document, Scene scene, std::span<const std::size_t> order, std::size_t row_length) {
    std::optional<Interval> line;
    if (const auto& metrics = document.metrics; metrics && metrics->ascender > metrics->descender) {
        line = {metrics->descender, metrics->ascender};
    }
    return side_by_side(std::move(scene), order, row_length, line);
}

/// The style for a picture of `count` glyphs.
RenderOptions style_for(const Arguments& arguments, const Output& output, double em, bool has_em, std::size_t count) {
    const PictureFormat format = picture_format(output);
    RenderOptions style = given_style(arguments, em, format);
    style.show.de_boor = given_de_boor_place(arguments);
    const bool width_is_in_ems = arguments.text("--width").value_or("").ends_with("em");
    const std::optional<double> width = width_is_in_ems ? std::nullopt : given_pixels(arguments, "--width", format);
    const double size =
        style.page_size ? usual_page_font_size : usual_font_size(count, has_em, draws_figure(arguments), width);
    style.scale = given_pixels(arguments, "--font-size", format).value_or(size) / em;
    return style;
}

void write_picture(const Arguments& arguments, const Output& output, const Scene& scene, const RenderOptions& style) {
    write_file(output.path, render(scene, style, picture_format(output)));
    if (!arguments.has(json_option.name)) return;
    Json summary = Json::object({{"scale", style.scale}, {"placements", placements_json(scene)}});
    if (scene.text) summary.add("fonts", fonts_json(*scene.text));
    if (scene.text && style.page_size) summary.add("pages", paginate(*scene.text, style).pages.size());
    report_json(arguments, summary);
}

void render_text(const Arguments& arguments) {
    const Output output = required_output(arguments, picture_formats);
    if (picture_format(output) != PictureFormat::pdf || draws_figure(arguments))
        arguments.refuse_any({page_size_option.name}, "text in a PDF, without --show or --over");
    const Input input = open_drawn_input(arguments, true);
    const Typeface typeface = given_typeface(arguments, input);
    const double em = typeface.units_per_em();
    const RenderOptions style = style_for(arguments, output, em, true, character_count(*arguments.text("--text")));
    const auto in_units = [&](const Argument& size) { return pixels_of(size, picture_format(output)) / style.scale; };
    Medium medium{.shows_color = !draws_figure(arguments)};
    if (style.page_size) medium.room = room_on_page(style) / style.scale;
    Report told;
    Scene scene = to_scene(typeface, text_layout(arguments, input, typeface, in_units, medium), told);
    if (draws_figure(arguments) && !scene.colors.empty()) told.warnings.emplace_back(colors_in_figure);
    tell(told, input.name);

    Document used{.units_per_em = em, .glyphs = std::move(scene.glyphs)};
    if (input.document) used.source = input.document->source;
    Subject subject = subject_of(arguments, std::move(used), input.font.has_value(), false);
    scene.glyphs = std::move(subject.document.glyphs);
    scene.underlays = std::move(subject.underlays);
    write_picture(arguments, output, scene, style);
}

void render_glyphs(const Arguments& arguments) {
    const Output output = required_output(arguments, picture_formats);
    Subject subject = load_subject(arguments);
    Document& document = subject.document;
    const std::vector<std::size_t> order = typed_order(arguments, subject.chosen());
    RenderOptions style =
        style_for(arguments, output, em_size(document), document.units_per_em.has_value(), order.size());
    // Glyphs are about half as wide as a line is high, so this many make a square.
    const auto square_row = std::size_t(std::sqrt(2.0 * double(order.size())));
    Scene unplaced{.glyphs = std::move(document.glyphs),
                   .underlays = std::move(subject.underlays),
                   .colors = std::move(subject.colors)};
    const Scene scene =
        in_rows(document, std::move(unplaced), order, arguments.has("--text") ? 0 : std::max(square_row, shortest_row));
    if (arguments.has("--fill") && scene.glyphs.size() == 1) {
        // A line inside solid ink would be lost.
        const Glyph& glyph = scene.glyphs.front();
        style.show.outline |= !std::ranges::all_of(glyph.contours, &Contour::closed);
    }
    write_picture(arguments, output, scene, style);
}

/// One glyph, followed by its layers.
Scene scene_of(const Subject& subject, std::size_t index) {
    Scene scene{.glyphs = {subject.document.glyphs[index]}};
    for (const Underlay& underlay : subject.underlays) {
        scene.underlays.push_back({underlay.name, {underlay.glyphs[index]}, underlay.with_polygon});
    }
    if (!subject.colors.contains(index)) return scene;
    for (ColorGlyph::Layer& layer : (scene.colors[0] = subject.colors.at(index)).layers) {
        scene.glyphs.push_back(subject.document.glyphs[layer.glyph]);
        layer.glyph = std::uint32_t(scene.glyphs.size() - 1);
    }
    return scene;
}

void render_each(const Arguments& arguments) {
    const Output folder = given_folder(arguments);
    const Subject subject = load_subject(arguments);
    const Document& document = subject.document;
    const RenderOptions style = style_for(arguments, folder, em_size(document), document.units_per_em.has_value(), 1);
    write_each(arguments, folder, subject.chosen(), [&](std::size_t index) {
        return render(in_rows(document, scene_of(subject, index), std::array{std::size_t{0}}, 0), style,
                      picture_format(folder));
    });
}

/// The glyphs that `--text` needs once it is shaped.
Document shaped_document(const Arguments& arguments, const Input& input) {
    if (!arguments.has("--text") || arguments.any_of({"--unicodes", "--glyphs", "--glyph-ids"})) {
        refuse("--shape needs --text, and no other choice of glyphs");
    }
    const Typeface typeface = given_typeface(arguments, input);
    Document document = typeface.header();
    document.units_per_em = typeface.units_per_em();
    Layout layout = text_layout(arguments, input, typeface, {});
    tell(layout.color_report, input.name);
    document.glyphs = to_scene(typeface, std::move(layout)).glyphs;
    return document;
}

void render_atlas(const Arguments& arguments) {
    const Output output = required_output(arguments, picture_formats);
    AtlasOptions options = given_atlas_options(arguments, output);
    const bool shapes = arguments.has("--shape");
    Input input = open_drawn_input(arguments, shapes || options.field);
    const bool is_font = input.font.has_value();
    const bool is_point_list = !input.point_lists.empty();
    options.source = input.font;
    if (std::string why_not; input.document && (options.field || arguments.has("--text"))) {
        options.source = source_font(arguments, *input.document, why_not);
    }
    Document chosen = shapes ? shaped_document(arguments, input) : selected_document(arguments, std::move(input));
    if (!shapes && options.source) warn_of_unshaped_text(arguments, *options.source, chosen);
    write_atlas(arguments, output, subject_of(arguments, std::move(chosen), is_font, is_point_list).document, options);
}

ExitStatus run_render(const Arguments& typed) {
    const Arguments arguments = with_text_read(typed);
    if (!arguments.has("--atlas")) arguments.refuse_any({"--padding", "--field", "--range", "--shape"}, "--atlas");
    if (!draws_figure(arguments)) warn_of_idle(arguments, {"--no-labels"}, "--show and --over");
    const bool is_text = sets_text(
        arguments.has("--shape") ? arguments.without({"--features", "--language", "--direction"}) : arguments);
    if (!is_text) arguments.refuse_any({page_size_option.name}, "lines of --text or --text-file");
    if (is_text) {
        render_text(arguments);
    } else if (arguments.has("--atlas")) {
        render_atlas(arguments);
    } else if (arguments.has("--each")) {
        render_each(arguments);
    } else {
        render_glyphs(arguments);
    }
    return ExitStatus::done;
}

}  // namespace

Command render_command() {
    OptionGroup point_lists = point_list_group();
    point_lists.options.push_back(fill_option);
    return {.name = "render",
            .summary = "Draw text, glyphs or curves to PNG, SVG or PDF",
            .description =
                "Draws shaped text or chosen glyphs of a font or a document, or the curves that point lists control. "
                "With a fitting option, such as --degree, the glyphs are fitted first. --show adds the construction.",
            .groups = {{"Output", {output_option, format_option, page_size_option, json_option}},
                       text_group(),
                       selection_group(),
                       appearance_group(),
                       glyph_files_group(),
                       construction_group(),
                       fit_group(),
                       point_lists},
            .examples = {{"render \"EB Garamond 12\" --text g -o g.png", "Draw a letter."},
                         {"render \"EB Garamond 12\" --text \"Fine office type, set in lines\" --width 300 --font-size "
                          "40 -o lines.pdf",
                          "Set a paragraph."},
                         {"render \"DejaVu Sans\" --unicodes U+20-7E --atlas --font-size 24 -o atlas.png",
                          "Pack masks, with their metrics in atlas.json."},
                         {"render \"DejaVu Sans\" --unicodes U+20-7E --atlas --field msdf --font-size 48 -o msdf.png",
                          "Pack distance fields for a GPU."},
                         {"render \"EB Garamond 12\" --text g --degree 5 --show polygon,knots,source -o g.svg",
                          "Fit a glyph and show how it is built."},
                         {"render samples/spiral.txt --show polygon --at 2.5 -o spiral.pdf", "De Boor's construction."},
                         {"render \"DejaVu Sans\" --text a --over \"DejaVu Serif\" --show polygon -o over.png",
                          "One outline over another."}},
            .run = run_render};
}

}  // namespace glyphspline::cli
