#include <fmt/format.h>

#include <utility>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "formats/drawing.hpp"
#include "formats/reading.hpp"
#include "formats/text.hpp"
#include "glyphspline/batch.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline::cli {
namespace {

/// Gathers lines of numbers, and prints them a block at a time.
class Lines {
public:
    void add(std::string_view words) { text_ += words; }

    void add_row(const std::vector<double>& numbers) {
        constexpr std::size_t block_size = 1U << 16U;
        for (const double number : numbers) {
            append_number(text_, number + 0.0);  // Adding 0 takes the sign off a negative zero.
            text_ += '\t';
        }
        text_.back() = '\n';
        if (text_.size() > block_size) flush();
    }

    void flush() { print(std::exchange(text_, {})); }

private:
    std::string text_;
};

/// What is asked for at each parameter.
struct Evaluation {
    std::vector<double> parameters;
    std::vector<Point> values;
    std::vector<double> curvatures;
    std::vector<std::vector<std::vector<Point>>> triangles;
};

void check_usage(const Arguments& arguments) {
    if (!arguments.one_of({"--at", "--samples", "--flatten"})) {
        refuse("say where to evaluate, with --at 0,0.5, --samples N or --flatten");
    }
    arguments.refuse_together("--flatten", {"--derivative", "--side", "--curvature", "--triangle"});
    arguments.refuse_together("--triangle", {"--derivative"});
    if (!arguments.has("--at")) arguments.refuse_any({"--triangle"}, "--at");
    if (!arguments.has("--samples")) arguments.refuse_any({"--by-length"}, "--samples");
    if (!arguments.has("--flatten")) warn_of_idle(arguments, {"--curve-tolerance"}, "--flatten");
}

std::vector<double> given_parameters(const Arguments& arguments, const Spline& spline) {
    if (const std::optional<int> count = arguments.integer("--samples", 2, max_samples)) {
        return arguments.has("--by-length") ? equal_steps(spline, *count - 1) : evenly_spaced(spline.domain(), *count);
    }
    std::vector<double> parameters;
    for (const Argument& option : arguments.in_order()) {
        if (option.name != "--at") continue;
        for (const double u : option.numbers()) parameters.push_back(u);
    }
    return parameters;
}

Evaluation evaluation_of(const Arguments& arguments, const Spline& spline, const std::string& name) {
    const int nth = arguments.integer("--derivative", 0, max_derivative).value_or(0);
    const Argument* side_option = arguments.find("--side");
    const Side side = side_option && side_option->choice({"left", "right"}) == 0 ? Side::left : Side::right;
    // Typed parameters take de Boor's algorithm, which is exact wherever the answer is a round number.
    const bool in_one_batch = side == Side::right && !arguments.has("--at");
    const bool with_curvature = arguments.has("--curvature");
    const bool with_triangle = arguments.has("--triangle");

    Evaluation result{given_parameters(arguments, spline)};
    within([&] { return name; },
           [&] {
               if (in_one_batch) {
                   result.values.resize(result.parameters.size());
                   evaluate(spline, result.parameters, result.values, nth);
                   result.values.front() = derivative(spline, result.parameters.front(), nth);
                   result.values.back() = derivative(spline, result.parameters.back(), nth);
               }
               for (const double u : result.parameters) {
                   if (!in_one_batch) result.values.push_back(derivative(spline, u, nth, side));
                   if (with_curvature) result.curvatures.push_back(curvature(spline, u, side));
                   if (with_triangle) result.triangles.push_back(de_boor_triangle(spline, u, side));
               }
           });
    return result;
}

Json to_json(const Arguments& arguments, const Evaluation& evaluation) {
    Json json = Json::object({{"values", evaluation.values}});
    if (!arguments.has("--at")) json.add("parameters", evaluation.parameters);
    if (!evaluation.curvatures.empty()) json.add("curvatures", evaluation.curvatures);
    if (!evaluation.triangles.empty()) json.add("triangles", evaluation.triangles);
    return json;
}

std::string triangle_text(double u, const std::vector<std::vector<Point>>& stages) {
    std::vector<std::vector<std::string>> rows;
    for (const std::vector<Point>& stage : stages) {
        std::vector<std::string>& row = rows.emplace_back(1, fmt::format("stage {}", rows.size()));
        for (const Point point : stage) row.push_back(fmt::format("({:.6g}, {:.6g})", point.x + 0.0, point.y + 0.0));
    }
    return fmt::format("\nde Boor's triangle at u = {}\n{}", u, table(rows, "lllllllll"));
}

void print_evaluation(const Evaluation& evaluation) {
    Lines lines;
    lines.add(evaluation.curvatures.empty() ? "u\tx\ty\n" : "u\tx\ty\tcurvature\n");
    for (std::size_t i = 0; i < evaluation.values.size(); ++i) {
        std::vector row{evaluation.parameters[i], evaluation.values[i].x, evaluation.values[i].y};
        if (!evaluation.curvatures.empty()) row.push_back(evaluation.curvatures[i]);
        lines.add_row(row);
    }
    for (std::size_t i = 0; i < evaluation.triangles.size(); ++i) {
        lines.add(triangle_text(evaluation.parameters[i], evaluation.triangles[i]));
    }
    lines.flush();
}

std::vector<Polyline> flattened(const Arguments& arguments, const Glyph& glyph, double em) {
    const double tolerance = given_curve_tolerance(arguments, em).value_or(default_drawing_tolerance * em);
    if (arguments.has("--spline")) return flatten(spline_at(glyph, given_spline(arguments)), tolerance);
    std::vector<Polyline> polylines;
    for (const Contour& contour : glyph.contours) {
        for (Polyline& polyline : flatten(contour, tolerance)) polylines.push_back(std::move(polyline));
    }
    return polylines;
}

void print_polylines(const std::vector<Polyline>& polylines) {
    Lines lines;
    lines.add("contour\tx\ty\n");
    for (std::size_t i = 0; i < polylines.size(); ++i) {
        for (const Point point : polylines[i]) lines.add_row({double(i), point.x, point.y});
    }
    lines.flush();
}

ExitStatus run_eval(const Arguments& arguments) {
    check_usage(arguments);
    Input input = open_unfitted_input(arguments);
    const std::string name = input.name;
    Batches batches = selected_batches(arguments, std::move(input));
    if (batches.glyph_count() != 1) refuse("eval needs one glyph; choose it with --text or --glyphs");
    const Glyph glyph = std::move(batches.next().front());
    const bool as_json = arguments.has("--json");

    if (arguments.has("--flatten")) {
        const std::vector<Polyline> polylines = flattened(arguments, glyph, batches.em());
        as_json ? report_json(arguments, Json::object({{"polylines", polylines}})) : print_polylines(polylines);
        return ExitStatus::done;
    }
    if (!arguments.has("--spline") && spline_count(glyph) > 1) {
        note(fmt::format("this is spline 0.0, of {}; --spline names another", spline_count(glyph)));
    }
    const Evaluation evaluation = evaluation_of(arguments, spline_at(glyph, given_spline(arguments)), name);
    as_json ? report_json(arguments, to_json(arguments, evaluation)) : print_evaluation(evaluation);
    return ExitStatus::done;
}

}  // namespace

Command eval_command() {
    return {
        .name = "eval",
        .summary = "Print points, derivatives and curvature",
        .description =
            "Evaluates one spline, and prints a row for each parameter. A periodic spline takes any "
            "parameter; 'info' gives the domain of an open one.",
        .groups = {{"Where",
                    {{"--at", "LIST", "At these parameters"},
                     {"--samples", "N", "At N evenly spaced parameters, both ends included"},
                     {"--by-length", "", "Space the samples evenly in arc length"},
                     {"--flatten", "", "Print polylines that follow every contour"},
                     {"--curve-tolerance", "LENGTH", "The most that the polylines may stray (default 0.0001em)"},
                     spline_option}},
                   {"What",
                    {{"--derivative", "N", "The Nth derivative in place of the point"},
                     {"--side", "SIDE", "At a knot, take the span on the left or the right (the default)"},
                     {"--curvature", "", "Also the curvature, positive where the curve turns left"},
                     {"--triangle", "", "Also the stages of de Boor's algorithm"},
                     json_option,
                     threads_option}},
                   selection_group(),
                   point_list_group()},
        .examples = {{"eval samples/spiral.txt --at 0,2.5 --derivative 1 --json", "Two tangent vectors."},
                     {"eval samples/circle.nurbs --samples 13 --by-length --curvature", "The hours on a clock face."},
                     {"eval \"DejaVu Sans\" --text o --flatten", "A glyph as polylines."}},
        .run = run_eval};
}

}  // namespace glyphspline::cli
