#include "glyphspline/morph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "cli/console.hpp"
#include "cli/counterparts.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "cli/totals.hpp"
#include "fit/parallel.hpp"
#include "fit/settings.hpp"
#include "font/detach.hpp"
#include "formats/file.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/knots.hpp"
#include "glyphspline/transform.hpp"
#include "spline/checks.hpp"

namespace glyphspline::cli {
namespace {

constexpr int most_steps = 1000;
constexpr double farthest_blend = 100;

/// The options as they apply to B, for which `--to-text` and its like stand in for A's.
Arguments for_second(const Arguments& arguments) {
    OptionNames shared = names_in(point_list_group());
    shared.insert(shared.end(), {output_option.name, format_option.name, threads_option.name});
    std::vector<Argument> options;
    for (const Argument& option : arguments.in_order()) {
        const bool is_for_b = option.name.starts_with("--to-");
        if (is_for_b) options.push_back({"--" + option.name.substr(5), option.text});
        if (std::ranges::count(shared, option.name) > 0) options.push_back(option);
    }
    return {arguments.operands(), std::move(options)};
}

/// Where the texts of A and B are equally long, their characters are partners place by place, repeats included.
std::vector<Glyph> paired_by_place(const Arguments& of_a, const std::vector<Glyph>& a, const Arguments& of_b,
                                   std::vector<Glyph> b) {
    const std::vector<std::size_t> order_a = typed_order(of_a, a);
    const std::vector<std::size_t> order_b = typed_order(of_b, b);
    if (order_a.size() != order_b.size()) return b;
    std::vector<Glyph> partners;
    for (std::size_t place = 0; place < order_a.size(); ++place) {
        if (order_a[place] == partners.size()) partners.push_back(b[order_b[place]]);
    }
    return partners;
}

/// Kerning is blended by name, so B's pairs take the names of their partners in A.
std::vector<KerningPair> kerning_by_partners(const Document& first, const Document& second) {
    std::map<std::string, std::vector<std::string>> partners;
    for (std::size_t i = 0; i < first.glyphs.size(); ++i)
        partners[second.glyphs[i].name].push_back(first.glyphs[i].name);
    std::vector<KerningPair> pairs;
    for (const auto& [left, right, adjustment] : second.kerning) {
        for (const std::string& new_left : partners[left]) {
            for (const std::string& new_right : partners[right]) pairs.push_back({new_left, new_right, adjustment});
        }
    }
    return pairs;
}

/// B with a partner for each of A's glyphs, in A's em. Its metrics and kerning keep their own.
Document partners_of(const Arguments& arguments, const Document& first, bool first_is_point_list, Report* losses) {
    const Arguments own = for_second(arguments);
    Input input = within([] { return "B"; }, [&] { return open_named_input(own, arguments.operands().at(1)); });
    if (!first_is_point_list) refuse_list_options(input, own);
    Document second =
        selects_glyphs(own) ? selected_document(own, std::move(input)) : counterparts_in(own, std::move(input), first);
    if (selects_glyphs(own)) second.glyphs = paired_by_place(arguments, first.glyphs, own, std::move(second.glyphs));
    if (second.glyphs.size() != first.glyphs.size()) {
        refuse("{} of A cannot be paired with {} of B; choose as many of each", counted(first.glyphs.size(), "glyph"),
               second.glyphs.size());
    }
    if (losses) *losses += detach_from_source(second, given_threads(arguments));
    second.kerning = kerning_by_partners(first, second);
    const double scale = first.units_per_em && second.units_per_em ? *first.units_per_em / *second.units_per_em : 1;
    for (Glyph& glyph : second.glyphs) {
        glyph = transform(std::move(glyph), Affine::scaling(scale, scale));
        if (glyph.advance) *glyph.advance *= scale;
    }
    return second;
}

/// The glyphs that can be blended. Any other is refused, or left out if the options say so.
std::vector<std::size_t> matching_glyphs(const Arguments& arguments, const Document& first, const Document& second) {
    std::vector<std::size_t> matching;
    std::vector<std::string> others;
    for (std::size_t i = 0; i < first.glyphs.size(); ++i) {
        const Glyph& a = first.glyphs[i];
        const Glyph& b = second.glyphs[i];
        if (can_match(a, b)) {
            matching.push_back(i);
        } else if (b.contours.empty()) {
            others.push_back(label(a) + " (B has no outline for it)");
        } else if (a.contours.size() == b.contours.size()) {
            others.push_back(label(a) + " (open against closed)");
        } else {
            others.push_back(fmt::format("{} ({} against {})", label(a), a.contours.size(), b.contours.size()));
        }
    }
    if (others.empty()) return matching;
    const std::string message = fmt::format("the numbers of contours differ in {}", glyph_list(others));
    if (!arguments.has("--skip-unmatched") || matching.empty()) {
        refuse("{}; {}", message,
               matching.empty() ? "only glyphs with as many contours can be blended"
                                : "--skip-unmatched leaves such glyphs out");
    }
    warn("left out, since " + message);
    return matching;
}

std::vector<double> given_positions(const Arguments& arguments) {
    arguments.refuse_together("--at", {"--steps"});
    if (const std::optional<int> steps = arguments.integer("--steps", 2, most_steps))
        return evenly_spaced({0, 1}, *steps);
    const double at = arguments.number("--at").value_or(0.5);
    if (std::abs(at) > farthest_blend) arguments.find("--at")->refuse("a number from -100 to 100");
    return {at};
}

/// Steps are told apart by a suffix, and have no character or id.
std::vector<Glyph> blends_of(const std::vector<Masters>& all, const std::vector<double>& positions) {
    std::vector<Glyph> glyphs;
    for (const Masters& masters : all) {
        for (std::size_t i = 0; i < positions.size(); ++i) {
            Glyph& glyph = glyphs.emplace_back(blend(masters, positions[i]));
            if (positions.size() == 1) continue;
            glyph = {
                .name = fmt::format("{}.{}", label(glyph), i), .advance = glyph.advance, .contours = glyph.contours};
        }
    }
    return glyphs;
}

void drop_idle_kerning(Document& document) {
    std::set<std::string_view> names;
    for (const Glyph& glyph : document.glyphs) names.insert(glyph.name);
    std::erase_if(document.kerning,
                  [&](const KerningPair& pair) { return !names.contains(pair.left) || !names.contains(pair.right); });
}

void write_sheet(const Arguments& arguments, Document blends, double em, std::size_t steps, const Output& output) {
    std::vector<std::size_t> order(blends.glyphs.size());
    std::iota(order.begin(), order.end(), 0);
    Scene scene = side_by_side({.glyphs = std::move(blends.glyphs)}, order, steps > 1 ? steps : 16);
    if (steps > 1) {
        // Columns, so that each step can be read from top to bottom.
        double pitch = 0;
        for (std::size_t i = 1; i < order.size(); ++i) {
            pitch = std::max(pitch, scene.placements[i].origin.x - scene.placements[i - 1].origin.x);
        }
        for (std::size_t i = 0; i < order.size(); ++i) scene.placements[i].origin.x = 1.1 * pitch * double(i % steps);
    }
    RenderOptions style = given_style(arguments, em, picture_format(output));
    const double usual = std::clamp(2000 / std::sqrt(double(order.size())), 16.0, 256.0);
    style.scale = given_pixels(arguments, "--font-size", picture_format(output)).value_or(usual) / em;
    write_file(output.path, render(scene, style, picture_format(output)));
}

void check_options(const Arguments& arguments, const Output& output, bool is_sheet) {
    if (!is_sheet) {
        arguments.refuse_any({"--show"}, "a sheet: .png, .svg or .pdf");
        return arguments.refuse_any(names_in(appearance_group(), {"--font-size", "--curve-tolerance"}),
                                    "a sheet: .png, .svg or .pdf");
    }
    refuse_font_options(arguments, output);
    arguments.refuse_any({"--flatten", "--font"}, "outlines, but .png, .svg and .pdf give a sheet");
    if (shows(arguments, "source") || shows(arguments, "de-boor")) {
        refuse("--show: a blend has no source, and de-boor is for 'render'");
    }
}

void check_size_of_blends(const Document& first, std::size_t steps) {
    std::size_t points = 0;
    for (const Glyph& glyph : first.glyphs) points += control_point_count(glyph);
    if (points * steps <= max_control_points) return;
    refuse("the blends would pass the limit of {} control points; take fewer steps or glyphs", max_control_points);
}

ExitStatus run_morph(const Arguments& arguments) {
    std::vector<std::string_view> formats = output_formats();
    for (const std::string_view format : picture_formats) {
        if (std::ranges::count(formats, format) == 0) formats.push_back(format);
    }
    const Output output = required_output(arguments, formats);
    const bool is_sheet = std::ranges::count(picture_formats, output.format) > 0;
    check_options(arguments, output, is_sheet);
    const std::vector<double> positions = given_positions(arguments);
    Input input = open_unfitted_input(arguments);
    const bool is_point_list = !input.point_lists.empty();
    Document first = selected_document(arguments, std::move(input));
    check_size_of_blends(first, positions.size());
    Report losses;
    const bool keeps_kerning = positions.size() == 1 && !arguments.has("--font") &&
                               (is_font(output) || output.format == "json" || output.format == "ufo");
    const Document second = partners_of(arguments, first, is_point_list, keeps_kerning ? &losses : nullptr);
    if (keeps_kerning) losses += detach_from_source(first, given_threads(arguments));
    for (const std::string& item : std::exchange(losses.dropped, {})) losses.notes.push_back("a blend drops " + item);
    tell(losses);
    const double em = em_size(first);
    const double tolerance = given_tolerance(arguments, em).value_or(default_tolerance_for(em));

    const std::vector<std::size_t> chosen = matching_glyphs(arguments, first, second);
    std::vector<Masters> all(chosen.size());
    for_each_index(chosen.size(), given_execution(arguments, "Matching"), [&](std::size_t i) {
        const Glyph& glyph = first.glyphs[chosen[i]];
        all[i] = within_glyph(glyph, [&] { return match(glyph, second.glyphs[chosen[i]], em, {tolerance}); });
    });
    Totals totals;
    std::vector<std::string> missed;
    for (const Masters& masters : all) {
        Glyph master = masters.first;
        master.error_bound = masters.error_bound;
        totals.add(master);
        if (masters.error_bound > tolerance) missed.push_back(label(master));
    }

    Document blends = blend_headers(first, second, positions.front());
    blends.glyphs = blends_of(all, positions);
    drop_idle_kerning(blends);
    std::optional<Destination> destination;
    if (is_sheet) {
        write_sheet(arguments, std::move(blends), em, positions.size(), output);
    } else {
        destination.emplace(arguments, output, blends, em).write(blends.glyphs);
    }
    if (arguments.has("--json")) {
        const Json json = totals.to_json().add("at", positions).add("tolerance", tolerance);
        report_json(arguments, destination ? destination->extended(json) : json);
    } else {
        report(arguments, fmt::format("{} on shared knots: {}, within {:.4g} units of both sources\n",
                                      counted(totals.glyphs, "glyph"), counted(totals.control_points, "control point"),
                                      totals.error_bound.value_or(0)));
    }
    const ExitStatus status = destination ? destination->tell() : ExitStatus::done;
    if (missed.empty()) return status;
    warn(fmt::format("cannot keep the tolerance {:g} in {}", tolerance, glyph_list(missed)));
    return ExitStatus::bound_missed;
}

}  // namespace

Command morph_command() {
    return {.name = "morph",
            .summary = "Blend glyphs that were never drawn to match",
            .description =
                "Pairs the contours and corners of each glyph of A with those of its partner in B, refits both on "
                "shared knots within the tolerance, and blends the control points. A partner has the same character, "
                "or else the same name. PNG, SVG and PDF give a sheet; other formats give outlines.",
            .operands = {"A", "B"},
            .groups = {{"Blending",
                        {{"--at", "T", "How far to go from A, at 0, to B, at 1 (default 0.5)"},
                         {"--steps", "N", "N even steps from A to B, both included"},
                         tolerance_option,
                         {"--skip-unmatched", "", "Leave out glyphs whose numbers of contours differ"}}},
                       {"Output", {output_option, format_option, json_option, threads_option}},
                       selection_group(),
                       {"Choosing in B",
                        {{"--to-text", "STR", "The partners, as characters in the order of A's glyphs"},
                         {"--to-glyphs", "NAMES", "The partners, by name"},
                         {"--to-face", "N", "B's font in a collection"},
                         {"--to-variations", "LIST", "B's instance of a variable font"}}},
                       appearance_group(),
                       {"Sheets", {{"--show", "LAYERS", "Add the construction, as in render"}}},
                       point_list_group(),
                       font_group(),
                       drawing_group()},
            .examples = {{"morph \"EB Garamond 12\" \"DejaVu Sans\" --text aRs --steps 6 -o sheet.png",
                          "From a serif to a sans in six steps."},
                         {"morph \"DejaVu Sans\" \"DejaVu Sans\" --text S --to-text 5 --at 0.4 -o s5.json",
                          "Between two glyphs of one font."}},
            .run = run_morph};
}

}  // namespace glyphspline::cli
