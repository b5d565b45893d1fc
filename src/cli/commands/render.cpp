#include "glyphspline/render.hpp"

#include <algorithm>

#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "cli/underlays.hpp"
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
};

bool asks_for_fit(const Arguments& arguments) {
    const OptionGroup group = fit_group();
    return std::ranges::any_of(group.options, [&](const Option& option) {
        return option.name != threads_option.name && arguments.has(option.name);
    });
}

Subject load_subject(const Arguments& arguments) {
    Input input = open_input(arguments);
    const bool is_point_list = !input.point_lists.empty();
    const bool fits = !is_point_list && asks_for_fit(arguments);
    const bool is_own_source = (fits || input.font) && !arguments.has("--font");

    Subject subject{selected_document(arguments, std::move(input))};
    Document& document = subject.document;
    if (is_point_list) document.glyphs.front() = as_drawing(arguments, std::move(document.glyphs.front()));
    if (shows_source(arguments)) {
        subject.underlays.push_back(is_own_source ? Underlay{"source", document.glyphs}
                                                  : source_underlay(arguments, document));
    }
    if (const auto name = arguments.text("--over"))
        subject.underlays.push_back(underlay_from(arguments, *name, document));
    if (fits) {
        const FitOptions options = given_fit_options(arguments, em_size(document));
        document = fit(std::move(document), options, given_execution(arguments, "fitting"));
    }
    return subject;
}

/// The characters of `--text` with their repeats, or else each glyph once.
std::vector<std::size_t> glyph_order(const Arguments& arguments, const std::vector<Glyph>& glyphs) {
    std::vector<std::size_t> order;
    const std::string text = arguments.text("--text").value_or("");
    for (std::string_view rest = text; !rest.empty();) {
        const char32_t character = take_utf8(rest).value_or(0);
        const auto found = std::ranges::find_if(
            glyphs, [&](const Glyph& glyph) { return std::ranges::count(glyph.unicodes, character) > 0; });
        if (found != glyphs.end()) order.push_back(found - glyphs.begin());
    }
    std::vector<bool> is_placed(glyphs.size());
    for (const std::size_t index : order) is_placed[index] = true;
    for (std::size_t index = 0; index < glyphs.size(); ++index) {
        if (!is_placed[index]) order.push_back(index);
    }
    return order;
}

Scene lay_out(const Arguments& arguments, Subject subject) {
    const std::vector<std::size_t> order = glyph_order(arguments, subject.document.glyphs);
    // Glyphs are about half as wide as a line is high, so this many make a square.
    const auto square_row = std::size_t(std::sqrt(2.0 * double(order.size())));
    std::optional<Interval> line;
    if (const auto& metrics = subject.document.metrics; metrics && metrics->ascender > metrics->descender) {
        line = {metrics->descender, metrics->ascender};
    }
    return side_by_side({.glyphs = std::move(subject.document.glyphs), .underlays = std::move(subject.underlays)},
                        order, arguments.has("--text") ? 0 : std::max(square_row, shortest_row), line);
}

/// In pixels to the em: smaller for many glyphs, and larger for a drawing or a figure, whose details need room.
double default_size(const Scene& scene, const RenderStyle& style, bool has_em) {
    const double count = double(scene.placements.size());
    const double largest = has_em ? 256 : 640;
    const bool is_figure = style.show.any() || !scene.underlays.empty();
    return std::round(std::clamp(3000 / std::sqrt(count), 16.0, is_figure && has_em ? 1000 : largest));
}

ExitStatus run(const Arguments& arguments) {
    const Output output = required_output(arguments, picture_formats);
    const std::optional<double> font_size = given_pixels(arguments, "--font-size");
    Subject subject = load_subject(arguments);
    const double em = em_size(subject.document);
    const bool has_em = subject.document.units_per_em.has_value();
    RenderStyle style = given_style(arguments, em);
    Scene scene = lay_out(arguments, std::move(subject));
    style.scale = font_size.value_or(default_size(scene, style, has_em)) / em;
    if (arguments.has("--fill") && scene.glyphs.size() == 1) {
        // A line inside solid ink would be lost.
        const Glyph& glyph = scene.glyphs.front();
        style.show.outline |= !std::ranges::all_of(glyph.contours, &Contour::closed);
    }
    write_file(output.path, render(scene, style, picture_format(output)));
    return ExitStatus::done;
}

}  // namespace

Command render_command() {
    OptionGroup point_lists = point_list_group();
    point_lists.options.push_back(fill_option);
    return {.name = "render",
            .summary = "Draw glyphs or curves to PNG, SVG or PDF",
            .description =
                "Draws the glyphs of a font or a document, or the curves that point lists control. With a fitting "
                "option, such as --degree, the glyphs are fitted first. --show adds the construction.",
            .groups = {{"Output", {output_option, format_option}},
                       selection_group(),
                       appearance_group(),
                       construction_group(),
                       fit_group(),
                       point_lists},
            .examples = {{"render \"EB Garamond 12\" --text Glyph -o glyph.png", "Draw a word"},
                         {"render \"EB Garamond 12\" --text g --degree 5 --show polygon,knots,source -o g.svg",
                          "Fit a glyph and show how it is built"},
                         {"render samples/spiral.txt --show polygon --at 2.5 -o spiral.pdf", "De Boor's construction"},
                         {"render after.json --over before.json --show polygon -o change.png", "A before and after"}},
            .run = run};
}

}  // namespace glyphspline::cli
