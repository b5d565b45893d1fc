#include <fmt/format.h>

#include <numeric>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "draw/basis_figure.hpp"
#include "formats/file.hpp"
#include "formats/text.hpp"
#include "glyphspline/derivatives.hpp"
#include "glyphspline/edit.hpp"
#include "glyphspline/knots.hpp"

namespace glyphspline::cli {
namespace {

/// Basis functions are not bound to the degrees of curves.
constexpr int max_basis_degree = 20;
constexpr int max_function_count = 100'000;
constexpr std::size_t max_table_cells = 10'000'000;
constexpr int default_span_count = 4;
constexpr int default_sample_count = 101;

std::vector<double> given_numbers(const Arguments& arguments, std::string_view name) {
    const Argument* argument = arguments.find(name);
    return argument ? argument->numbers() : std::vector<double>();
}

/// The knots of `--knots`. Where the number of functions is known, they may be in the short form.
std::vector<double> knots_for(const Arguments& arguments, int degree, std::size_t count) {
    const KnotVector given = parse_knot_vector(arguments.text("--knots").value_or("clamped"));
    if (given.form == KnotVector::Form::chord_length) refuse("--knots chord-length needs a point list as INPUT");
    if (given.form != KnotVector::Form::listed) {
        if (count == 0) count = degree + default_span_count;
        return (given.form == KnotVector::Form::uniform ? uniform_knots : clamped_knots)(degree, count);
    }
    const std::size_t full = count + degree + 1;
    if (count == 0 || given.values.size() == full) return given.values;
    if (given.values.size() + 2 != full) {
        refuse("--knots: {} of degree {} need {} knots, or {} in the short form, not {}", counted(count, "function"),
               degree, full, full - 2, given.values.size());
    }
    note("the knots were read in the short form, without the first and the last");
    return knots_from_short_form(given.values);
}

std::vector<BasisFamily> families_from_knots(const Arguments& arguments, std::size_t ordinate_count) {
    if (arguments.has("--closed")) refuse("--closed needs a point list as INPUT");
    arguments.refuse_any({"--spline"}, "an INPUT");
    arguments.refuse_any(names_in(selection_group()), "an INPUT");
    const std::vector<double> weights = given_numbers(arguments, "--weights");
    const std::size_t count =
        arguments.integer("--count", 1, max_function_count).value_or(std::max(ordinate_count, weights.size()));
    std::vector<BasisFamily> families;
    for (const int degree : given_degrees(arguments, {0, max_basis_degree}, {3})) {
        families.emplace_back(degree, knots_for(arguments, degree, count), weights);
    }
    return families;
}

BasisFamily family_from_input(const Arguments& arguments) {
    arguments.refuse_any({"--degrees", "--orders", "--count", "--weights"},
                         "a basis without an INPUT, which has its own");
    const Document document = selected_document(arguments, open_unfitted_input(arguments));
    if (document.glyphs.size() != 1) refuse("choose one glyph, with --text or --glyphs");
    return BasisFamily(spline_at(document.glyphs.front(), given_spline(arguments)));
}

BasisFigure given_figure(const Arguments& arguments) {
    BasisFigure figure{.derivative = arguments.integer("--derivative", 0, max_derivative).value_or(0),
                       .ordinates = given_numbers(arguments, "--ordinates")};
    figure.families = arguments.operands().empty() ? families_from_knots(arguments, figure.ordinates.size())
                                                   : std::vector{family_from_input(arguments)};
    const std::size_t count = figure.families.front().size();
    if (!figure.ordinates.empty() && (figure.families.size() > 1 || figure.ordinates.size() != count)) {
        refuse("--ordinates needs one degree, and a number for each of its {}", counted(count, "function"));
    }
    return figure;
}

struct Table {
    std::vector<std::string> columns{"u"};
    std::vector<std::vector<double>> rows;
};

std::vector<double> given_parameters(const Arguments& arguments, Interval range) {
    arguments.refuse_together("--at", {"--samples"});
    if (const Argument* at = arguments.find("--at")) return at->numbers();
    return evenly_spaced(range, arguments.integer("--samples", 2, max_table_cells).value_or(default_sample_count));
}

Table tabulate(const Arguments& arguments, const BasisFigure& figure) {
    Table table;
    Interval range = figure.families.front().range();
    for (const BasisFamily& family : figure.families) {
        range = {std::max(range.start, family.range().start), std::min(range.end, family.range().end)};
        for (std::size_t i = 0; i < family.size(); ++i) {
            table.columns.push_back(fmt::format("{}{}_{}", family.is_rational() ? 'R' : 'N', i, family.degree()));
        }
    }
    if (!figure.ordinates.empty()) table.columns.emplace_back("f");
    const std::vector<double> parameters = given_parameters(arguments, range);
    if (parameters.size() * table.columns.size() > max_table_cells) {
        refuse("a table of {} rows and {} columns is too large: the limit is {} cells; take fewer samples",
               parameters.size(), table.columns.size(), max_table_cells);
    }
    for (const double u : parameters) {
        std::vector<double>& row = table.rows.emplace_back(1, u);
        for (const BasisFamily& family : figure.families) {
            // Adding zero turns -0 into 0.
            for (const double value : family.at(u, figure.derivative)) row.push_back(value + 0.0);
        }
        if (figure.ordinates.empty()) continue;
        row.push_back(std::inner_product(row.begin() + 1, row.end(), figure.ordinates.begin(), 0.0));
    }
    return table;
}

std::string to_csv(const Table& table) {
    std::string text = joined(table.columns, ",") + '\n';
    for (const std::vector<double>& row : table.rows) {
        for (const double value : row) {
            append_number(text, value);
            text += ',';
        }
        text.back() = '\n';
    }
    return text;
}

Json to_json(const BasisFigure& figure, const Table& table) {
    Json bases = Json::array();
    for (const BasisFamily& family : figure.families) {
        const std::optional<Interval> domain = family.domain();
        bases.push(Json::object({{"degree", family.degree()},
                                 {"order", family.degree() + 1},
                                 {"knots", family.knots()},
                                 {"domain", domain ? Json(std::vector{domain->start, domain->end}) : Json()},
                                 {"greville", family.greville()}}));
    }
    return Json::object({{"bases", bases}, {"columns", table.columns}, {"rows", table.rows}});
}

ExitStatus run_basis(const Arguments& arguments) {
    const std::optional<Output> output = optional_output(arguments, {"png", "svg", "pdf", "csv"});
    const BasisFigure figure = given_figure(arguments);
    if (output && output->format != "csv" && !arguments.has("--json")) {
        warn_of_idle(arguments, {"--samples", "--at"}, "a table");
    }
    if (output) {
        write_file(output->path, output->format == "csv" ? to_csv(tabulate(arguments, figure))
                                                         : draw_basis(figure, picture_format(*output)));
    }
    if (arguments.has("--json")) {
        report_json(arguments, to_json(figure, tabulate(arguments, figure)));
    } else if (!output) {
        print(to_csv(tabulate(arguments, figure)));
    }
    return ExitStatus::done;
}

}  // namespace

Command basis_command() {
    return {.name = "basis",
            .summary = "Plot or tabulate basis functions",
            .description =
                "The B-spline basis functions of a knot vector, or of one spline of INPUT. Writes a plot with the "
                "knots and Greville abscissae marked, or a CSV table, which without -o goes to standard output.",
            .operands = {"[INPUT]"},
            .groups = {{"Output", {output_option, format_option, json_option, threads_option}},
                       {"Basis",
                        {{"--degree", "N", "The degree, 0 to 20 (default 3)"},
                         order_option,
                         {"--degrees", "LIST", "Several degrees, such as 0-3, stacked"},
                         orders_option,
                         {"--knots", "KNOTS", "Numbers, VALUE:MULTIPLICITY pairs, uniform or clamped (the default)"},
                         {"--count", "N", "How many functions (default: what the knots give, or the degree + 4)"},
                         {"--weights", "LIST", "One for each function, which makes them rational"},
                         {"--ordinates", "LIST", "One for each function: adds their B-spline function"},
                         {"--derivative", "N", "The Nth derivatives in place of the functions"},
                         {"--spline", "CONTOUR.SPLINE", "Which spline of INPUT (default 0.0)"}}},
                       {"Table",
                        {{"--samples", "N", "At N evenly spaced parameters, both ends included (default 101)"},
                         {"--at", "LIST", "At these parameters"}}},
                       selection_group(),
                       point_list_group()},
            .examples = {{"basis --degree 2 --knots \"0 0 0 1 2 2 3 3 3\" -o basis.png", "Plot a basis."},
                         {"basis --degrees 0-3 --knots \"0 1 2 3 4 5 6 7\" -o ladder.svg",
                          "Four degrees on the same knots."},
                         {"basis --ordinates \"0 2 3 1 2\" -o function.pdf", "A B-spline function."},
                         {"basis samples/circle.nurbs --samples 9", "A table of a spline's own basis."}},
            .run = run_basis};
}

}  // namespace glyphspline::cli
