#include "cli/options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/console.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {

std::optional<Output> optional_output(const Arguments& arguments, const std::vector<std::string_view>& formats) {
    const Argument* path = arguments.find("--output");
    const Argument* format = arguments.find("--format");
    if (!path && format) refuse_usage("--format needs -o FILE, or -o - for standard output");
    if (!path) return std::nullopt;
    if (path->text.empty()) path->refuse("a file name");
    if (format) return Output{path->text, std::string(formats[format->choice(formats)])};

    const std::string extension = path->text.ends_with(".ufo/") ? "ufo" : extension_of(path->text);
    if (std::ranges::find(formats, extension) != formats.end()) return Output{path->text, extension};
    const std::string known = joined({formats.begin(), formats.end()});
    if (path->text == standard_stream) refuse_usage("-o - needs --format, one of " + known);
    const std::string_view remedy = extension == "png" || extension == "pdf" ? "; 'render' draws pictures" : "";
    refuse_usage(fmt::format("{}: the extension or --format must be one of {}{}", path->text, known, remedy));
}

Output required_output(const Arguments& arguments, const std::vector<std::string_view>& formats) {
    if (std::optional<Output> output = optional_output(arguments, formats)) return *output;
    refuse_usage(fmt::format("say where to write, as in -o out.{}", formats.front()));
}

std::optional<int> given_degree(const Arguments& arguments, int least) {
    arguments.refuse_together("--degree", "--order");
    if (const auto order = arguments.integer("--order", least + 1, max_order)) return *order - 1;
    return arguments.integer("--degree", least, max_degree);
}

std::vector<int> given_degrees(const Arguments& arguments, std::pair<int, int> range, std::vector<int> otherwise) {
    const Argument* given = nullptr;
    for (const char* name : {"--degrees", "--orders", "--degree", "--order"}) {
        if (given) arguments.refuse_together(given->name, name);
        if (!given) given = arguments.find(name);
    }
    if (!given) return otherwise;
    const int excess = given->name.starts_with("--order") ? 1 : 0;
    std::vector<int> degrees;
    for (const int value : given->integers(range.first + excess, range.second + excess)) {
        if (std::ranges::count(degrees, value - excess) == 0) degrees.push_back(value - excess);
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

std::optional<double> given_tolerance(const Arguments& arguments, double em) {
    const Argument* tolerance = arguments.find("--tolerance");
    if (!tolerance) return std::nullopt;
    if (tolerance->length().value < 0) tolerance->refuse("a length of 0 or more");
    return tolerance->length().in_units(em);
}

std::optional<double> given_curve_tolerance(const Arguments& arguments, double em) {
    const Argument* tolerance = arguments.find("--curve-tolerance");
    if (!tolerance) return std::nullopt;
    if (tolerance->length().value <= 0) tolerance->refuse("a length above 0");
    return tolerance->length().in_units(em);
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
            {{"--degree", "N|auto", "The degree, 1 to 7 (default 3); auto picks one for each spline"},
             order_option,
             tolerance_option,
             {"--points", "N", "In place of a tolerance: the closest fit with at most N control points a glyph"},
             {"--corner-angle", "DEGREES", "A joint that turns by more is a corner, and stays (default 10)"},
             {"--keep-extrema", "", "Also hold the outline's horizontal and vertical extremes"},
             {"--fast", "", "Many times as fast, for more control points and a looser bound"},
             threads_option}};
}

FitOptions given_fit_options(const Arguments& arguments, double em) {
    arguments.refuse_together("--degree", "--order");
    arguments.refuse_together("--points", "--tolerance");
    FitOptions options;
    const bool is_automatic = arguments.text("--degree") == "auto";
    options.degree = is_automatic ? automatic_degree : given_degree(arguments).value_or(options.degree);
    options.tolerance = given_tolerance(arguments, em);
    options.point_budget = arguments.integer("--points", 1);
    if (const Argument* angle = arguments.find("--corner-angle")) {
        options.corner_angle = angle->number();
        if (options.corner_angle < 0 || options.corner_angle > 180) angle->refuse("an angle from 0 to 180");
    }
    options.keep_extrema = arguments.has("--keep-extrema");
    options.fast = arguments.has("--fast");
    return options;
}

}  // namespace glyphspline::cli
