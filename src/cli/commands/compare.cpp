#include "glyphspline/compare.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "compare/polygons.hpp"
#include "compare/wording.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string degree_text(int degree, int excess = 0) {
    return degree == automatic_degree ? "auto" : std::to_string(degree + excess);
}

/// `--max-error`, which every degree must keep.
class Gate {
public:
    Gate(const Arguments& arguments, double em) {
        if (const Argument* limit = arguments.find("--max-error")) limit_ = limit->length_from_zero(em);
    }

    void check(int degree, double error, const std::string& what) {
        if (error <= limit_) return;
        warn(fmt::format("degree {}: {} by up to {}, more than --max-error {:g}", degree_text(degree), what,
                         bound_text(error), limit_));
        status_ = ExitStatus::bound_missed;
    }

    [[nodiscard]] ExitStatus status() const { return status_; }

private:
    double limit_ = std::numeric_limits<double>::infinity();
    ExitStatus status_ = ExitStatus::done;
};

std::string name_of(const Input& input) {
    if (!input.font || input.font->info().family.empty()) return file_title(input.name);
    const FontInfo& info = input.font->info();
    std::string name = info.family.ends_with(info.style) ? info.family : info.family + " " + info.style;
    for (const Variation& variation : info.variations) name += fmt::format(" {}={}", variation.axis, variation.value);
    return name;
}

std::string title_of(const std::string& name, const Document& document) {
    if (document.glyphs.size() != 1) return fmt::format("{}: {} glyphs", name, count_text(document.glyphs.size()));
    const Glyph& glyph = document.glyphs.front();
    if (glyph.name.empty() && !glyph.id) return name;
    // Beyond ASCII, a glyph's name often says nothing.
    std::vector<std::string> codes;
    for (const std::uint32_t character : glyph.unicodes) codes.push_back(code_point_name(character));
    const bool is_plain = codes.empty() || glyph.unicodes.front() <= 0x7f;
    return name + ": " + label(glyph) + (is_plain ? "" : " (" + joined(codes) + ")");
}

std::string to_table(const Document& document, const Comparison& comparison) {
    Rows rows{{"degree", "order", "points", "of source", "Béziers", "bound", "RMS", "as Béziers", "area", "pixels",
               "continuity", "time"},
              {"source", "", count_text(comparison.source_points), "", count_text(comparison.source_segments)}};
    const bool names_worst = document.glyphs.size() > 1;
    if (names_worst) rows.front().emplace_back("worst glyph");
    for (const RoundTrip& row : comparison.rows) {
        const double share =
            comparison.source_points > 0 ? double(row.control_points) / double(comparison.source_points) : 1;
        rows.push_back({degree_text(row.degree), degree_text(row.degree, 1), count_text(row.control_points),
                        fmt::format("{:.0f}%", 100 * share), count_text(row.bezier_segments),
                        bound_text(row.error_bound), measure_text(row.rms_error), bound_text(row.total_error_bound),
                        percent_text(row.area_difference), fmt::format("{}/255", row.pixel_difference),
                        continuity_text(row.continuity), seconds_text(row.seconds)});
        if (names_worst && !row.worst.empty()) rows.back().push_back(label(document.glyphs[row.worst.front().glyph]));
    }
    return table(rows, "rrrrrrrrrrrrl");
}

Json to_json(const Document& document, const Comparison& comparison) {
    Json rows = Json::array();
    for (const RoundTrip& row : comparison.rows) {
        Json worst = Json::array();
        for (const auto& [glyph, bound] : row.worst) {
            worst.push(Json::object({{"name", label(document.glyphs[glyph])}, {"total_error_bound", bound}}));
        }
        rows.push(Json::object({{"degree", degree_json(row.degree)},
                                {"order", row.degree == automatic_degree ? Json("auto") : Json(row.degree + 1)},
                                {"control_points", row.control_points},
                                {"segments", row.segments},
                                {"bezier_segments", row.bezier_segments},
                                {"error_bound", row.error_bound},
                                {"rms_error", row.rms_error},
                                {"curve_error_bound", row.curve_error_bound},
                                {"total_error_bound", row.total_error_bound},
                                {"area_difference", row.area_difference},
                                {"pixel_difference", row.pixel_difference},
                                {"mean_pixel_difference", row.mean_pixel_difference},
                                {"continuity", row.continuity},
                                {"seconds", row.seconds},
                                {"worst_glyphs", worst}}));
    }
    const CompareOptions& options = comparison.options;
    return Json::object({{"glyphs", document.glyphs.size()},
                         {"units_per_em", document.units_per_em},
                         {"tolerance", options.fit.tolerance},
                         {"curve_tolerance", options.curve_tolerance},
                         {"font_size", options.font_size},
                         {"source_control_points", comparison.source_points},
                         {"source_bezier_segments", comparison.source_segments},
                         {"rows", rows}});
}

ExitStatus compare_glyphs(const Arguments& arguments, Input input, const std::optional<Output>& output) {
    refuse_for(input, arguments, {"--fill"}, "point lists");
    const std::string name = name_of(input);
    const Document document = selected_document(arguments, std::move(input));
    const std::string title = title_of(name, document);
    const double em = em_size(document);
    Gate gate(arguments, em);
    CompareOptions options{given_degrees(arguments, fit_degrees, CompareOptions().degrees),
                           given_fit_options(arguments, em), given_curve_tolerance(arguments, em)};
    options.font_size = given_pixels(arguments, "--font-size", PictureFormat::png).value_or(options.font_size);

    const Comparison comparison = compare(document, options, given_execution(arguments, "Comparing"));
    if (arguments.has("--json")) {
        report_json(arguments, to_json(document, comparison));
    } else {
        report(arguments, fmt::format("{}\n{}\n\n{}", printable(title), conditions_text(document, comparison),
                                      to_table(document, comparison)));
    }
    if (output) {
        write_file(output->path, render_sheet(document, comparison, title, picture_format(*output),
                                              given_execution(arguments, "Plotting")));
    }
    for (const RoundTrip& row : comparison.rows) {
        if (row.worst.empty()) continue;
        gate.check(row.degree, row.total_error_bound,
                   fmt::format("glyph {} moves", label(document.glyphs[row.worst.front().glyph])));
    }
    return gate.status();
}

void report_polygons(const Arguments& arguments, const std::vector<PolygonRow>& rows) {
    Rows lines{{"degree", "order", "points", "Béziers", "length", "from polygon", "continuity"}};
    Json entries = Json::array();
    for (const PolygonRow& row : rows) {
        lines.push_back({degree_text(row.degree), degree_text(row.degree, 1), count_text(row.control_points),
                         count_text(row.spans), measure_text(row.length), bound_text(row.distance_from_polygon),
                         continuity_text(row.continuity)});
        entries.push(Json::object({{"degree", row.degree},
                                   {"order", row.degree + 1},
                                   {"control_points", row.control_points},
                                   {"bezier_segments", row.spans},
                                   {"length", row.length},
                                   {"error_bound", row.distance_from_polygon},
                                   {"continuity", row.continuity}}));
    }
    if (arguments.has("--json")) return report_json(arguments, Json::object({{"rows", entries}}));
    report(arguments, table(lines));
}

ExitStatus compare_polygons(const Arguments& arguments, const Input& input, const std::optional<Output>& output) {
    arguments.refuse_any(fit_only_options, "fitting, but a point list is compared as a control polygon");
    refuse_for(input, arguments,
               {"--text", "--unicodes", "--glyphs", "--glyph-ids", "--curve-tolerance", "--font-size"}, "glyphs");
    if (!output) warn_of_idle(arguments, {"--fill"}, "the sheet");
    PolygonOptions options = given_polygon_options(arguments);
    std::vector<PolygonRow> rows;
    for (const int degree : given_degrees(arguments, {}, CompareOptions().degrees)) {
        options.degree = degree;
        rows.push_back(measure_curves(degree, as_drawing(arguments, polygon_document(input, options).glyphs.front())));
    }
    warn_if_nothing_to_fill(arguments, rows.front().curves);
    Gate gate(arguments, em_size({.glyphs = {rows.front().curves}}));
    report_polygons(arguments, rows);
    if (output) write_file(output->path, draw_polygon_sheet(rows, name_of(input), picture_format(*output)));
    for (const PolygonRow& row : rows) gate.check(row.degree, row.distance_from_polygon, "a curve leaves its polygon");
    return gate.status();
}

ExitStatus run_compare(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, picture_formats);
    Input input = open_input(arguments);
    return input.point_lists.empty() ? compare_glyphs(arguments, std::move(input), output)
                                     : compare_polygons(arguments, input, output);
}

}  // namespace

Command compare_command() {
    OptionGroup point_lists = point_list_group();
    point_lists.options.push_back(fill_option);
    return {
        .name = "compare",
        .summary = "Compare degrees: a table and a sheet",
        .description =
            "Takes glyphs from their outlines to B-splines, Béziers and pixels at each degree, and reports what "
            "each step costs. -o adds the sheet, as PNG, SVG or PDF.\n"
            "A point list is not fitted: the same control polygons are drawn at each degree.",
        .groups = {{"Output", {output_option, format_option, json_option}},
                   {"Comparison",
                    {{"--degrees", "LIST", "The degrees, such as 2-5,7,auto (default 2-7)"},
                     orders_option,
                     {"--degree", "N|auto", "Just this degree"},
                     {"--curve-tolerance", "LENGTH", "Of the conversion to cubics (default: a tenth of the tolerance)"},
                     {"--font-size", "SIZE", "The em at which pixels are compared (default 64)"},
                     {"--max-error", "LENGTH",
                      "Exit with 1 if, at any degree, the Béziers may lie farther from the source"}}},
                   selection_group(),
                   fit_group(),
                   point_lists},
        .examples = {{"compare \"EB Garamond 12\" --text g -o g.png", "One glyph at degrees 2 to 7."},
                     {"compare \"DejaVu Sans\" --unicodes U+20-7E --degrees 3,5 --max-error 0.0011em --json",
                      "Many glyphs, as a gate in a script."},
                     {"compare samples/letter-g.txt --orders 2-7 -o orders.pdf", "Control polygons at each order."}},
        .run = run_compare};
}

}  // namespace glyphspline::cli
