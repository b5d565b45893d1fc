#include "cli/options.hpp"

#include <algorithm>

#include "cli/console.hpp"
#include "formats/file.hpp"
#include "formats/output.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

int degree_of(const Argument& argument, DegreeRange range) {
    if (range.with_automatic && argument.text == "auto") return automatic_degree;
    const int excess = argument.name.starts_with("--order") ? 1 : 0;
    return argument.integer(range.least + excess, range.most + excess) - excess;
}

}  // namespace

std::string named_format(const Arguments& arguments) {
    if (const auto format = arguments.text("--format")) return lower_case(*format);
    return format_of(arguments.text("--output").value_or(""));
}

std::optional<Output> optional_output(const Arguments& arguments, const std::vector<std::string_view>& formats) {
    const Argument* path = arguments.find("--output");
    const Argument* format = arguments.find("--format");
    if (!path && format) refuse("--format needs -o FILE, or -o - for standard output");
    if (!path) return std::nullopt;
    if (path->text.empty()) path->refuse("a file name");

    const std::string extension(format ? formats[format->choice(formats)] : named_format(arguments));
    if (std::ranges::count(formats, extension) > 0) {
        check_writable(path->text);
        return Output{path->text, extension};
    }
    const std::string known = joined({formats.begin(), formats.end()});
    if (path->text == standard_stream) refuse("-o - needs --format, one of {}", known);
    const std::string_view remedy = extension == "png" || extension == "pdf" ? "; 'render' draws pictures" : "";
    refuse("{}: the extension or --format must be one of {}{}", path->text, known, remedy);
}

Output required_output(const Arguments& arguments, const std::vector<std::string_view>& formats) {
    if (std::optional<Output> output = optional_output(arguments, formats)) return *output;
    refuse("say where to write, as in -o out.{}", formats.front());
}

std::optional<int> given_degree(const Arguments& arguments, DegreeRange range) {
    const Argument* given = arguments.one_of({"--degree", "--order"});
    return given ? std::optional(degree_of(*given, range)) : std::nullopt;
}

Json degree_json(int degree) {
    return degree == automatic_degree ? Json("auto") : Json(degree);
}

std::vector<int> given_degrees(const Arguments& arguments, DegreeRange range, std::vector<int> otherwise) {
    const Argument* given = arguments.one_of({"--degrees", "--orders", "--degree", "--order"});
    if (!given) return otherwise;
    if (const std::optional<int> degree = given_degree(arguments, range)) return {*degree};
    std::vector<int> degrees;
    for (const int degree : given->ranges([=](const Argument& end) { return degree_of(end, range); })) {
        if (std::ranges::count(degrees, degree) == 0) degrees.push_back(degree);
    }
    return degrees;
}

SplineAddress spline_address(const Argument& argument) {
    const std::vector<std::string_view> parts = split(argument.text, ".");
    if (parts.size() != 2) argument.refuse("CONTOUR.SPLINE, such as 0.2");
    return {std::size_t(argument.part(parts[0]).integer(0)), std::size_t(argument.part(parts[1]).integer(0))};
}

SplineAddress given_spline(const Arguments& arguments) {
    const Argument* spline = arguments.find(spline_option.name);
    return spline ? spline_address(*spline) : SplineAddress{};
}

std::vector<double> evenly_spaced(Interval range, int count) {
    std::vector<double> values(count, range.end);
    for (int i = 0; i + 1 < count; ++i) values[i] = range.start + range.length() * i / (count - 1);
    return values;
}

std::optional<double> given_tolerance(const Arguments& arguments, double em) {
    const Argument* tolerance = arguments.find("--tolerance");
    return tolerance ? std::optional(tolerance->length_from_zero(em)) : std::nullopt;
}

std::optional<double> given_curve_tolerance(const Arguments& arguments, double em) {
    const Argument* tolerance = arguments.find("--curve-tolerance");
    return tolerance ? std::optional(tolerance->positive_length(em)) : std::nullopt;
}

int given_threads(const Arguments& arguments) {
    constexpr int max_threads = 1024;
    return arguments.integer("--threads", 0, max_threads).value_or(0);
}

Execution given_execution(const Arguments& arguments, std::string label) {
    return {given_threads(arguments), progress_bar(std::move(label))};
}

OptionGroup fit_group() {
    return {"Fitting",
            {fit_degree_option,
             order_option,
             tolerance_option,
             {"--points", "N", "In place of a tolerance: the closest fit with at most N control points a glyph"},
             {"--corner-angle", "DEGREES", "A joint that turns by more is a corner, and stays (default 10)"},
             {"--keep-extrema", "", "Also hold the outline's horizontal and vertical extremes"},
             {"--fewest", "", "The fewest control points, whatever becomes of the polygon, symmetry and heights"},
             {"--fast", "", "Many times as fast, for more control points and a looser bound"},
             threads_option}};
}

std::optional<double> given_corner_angle(const Arguments& arguments) {
    const Argument* angle = arguments.find("--corner-angle");
    if (angle && (angle->number() < 0 || angle->number() > 180)) angle->refuse("an angle from 0 to 180");
    return arguments.number("--corner-angle");
}

FitOptions given_fit_options(const Arguments& arguments, double em) {
    arguments.refuse_together("--points", {"--tolerance"});
    FitOptions options;
    options.degree = given_degree(arguments, fit_degrees).value_or(options.degree);
    options.tolerance = given_tolerance(arguments, em);
    options.point_budget = arguments.integer("--points", 1);
    options.corner_angle = given_corner_angle(arguments).value_or(options.corner_angle);
    options.keep_extrema = arguments.has("--keep-extrema");
    options.fast = arguments.has("--fast");
    options.fewest = arguments.has("--fewest");
    return options;
}

}  // namespace glyphspline::cli
