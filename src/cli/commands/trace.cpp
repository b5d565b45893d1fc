#include "glyphspline/trace.hpp"

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/options.hpp"
#include "cli/overwrite.hpp"
#include "cli/selection.hpp"
#include "cli/text.hpp"
#include "cli/totals.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "glyphspline/error.hpp"
#include "glyphspline/trace_sheet.hpp"

namespace glyphspline::cli {
namespace {

constexpr int default_em = 1000;
constexpr int largest_em = 16384;         // As in OpenType.
constexpr double default_x_height = 0.5;  // In ems, as is the next.
constexpr double default_height = 0.7;

/// From `--x-height ROW[:LENGTH]`.
double scale_from(const Argument& x_height, std::optional<double> baseline, double em) {
    if (!baseline) refuse("--x-height needs --baseline");
    const std::string_view text = x_height.text;
    const std::size_t colon = text.find(':');
    const double row = x_height.part(text.substr(0, colon)).number();
    const double units = colon == text.npos ? default_x_height * em : x_height.part(text.substr(colon + 1)).length(em);
    if (row >= *baseline) x_height.refuse("a row above the baseline; rows count down from the top of the picture");
    if (units <= 0) x_height.refuse("a height above 0");
    return units / (*baseline - row);
}

TraceOptions given_options(const Arguments& arguments, double em) {
    arguments.refuse_together("--x-height", {"--units-per-pixel"});
    TraceOptions options{.baseline = arguments.number("--baseline"),
                         .units_per_pixel = arguments.number("--units-per-pixel"),
                         .default_height = default_height * em,
                         .speck = arguments.number("--speck"),
                         .tolerance = given_tolerance(arguments, em)};
    options.degree = given_degree(arguments, fit_degrees).value_or(options.degree);
    if (const Argument* ink = arguments.find("--ink")) options.ink = Ink(ink->choice({"dark", "light"}));
    if (const Argument* row = arguments.find("--x-height"))
        options.units_per_pixel = scale_from(*row, options.baseline, em);
    if (const Argument* bearing = arguments.find("--side-bearing")) options.side_bearing = bearing->length(em);
    return options;
}

/// A glyph with no outline, under the name and character that were asked for. The name defaults to the file's.
Glyph identity(const Arguments& arguments, const std::string& path) {
    const std::string file = file_title(path);
    Glyph glyph{.name = path == standard_stream ? "traced" : file.substr(0, file.rfind('.'))};
    if (const Argument* text = arguments.find("--text")) {
        std::string_view rest = text->text;
        const std::optional<char32_t> character = rest.empty() ? std::nullopt : take_utf8(rest);
        if (!character || !rest.empty()) text->refuse("one character, or those of a sheet");
        glyph.unicodes = {*character};
    }
    glyph.name = arguments.text("--name").value_or(glyph.name);
    return glyph;
}

/// `tracer` of the picture, with the file's name before whatever is wrong with it.
auto trace_file(const std::string& path, const auto& tracer) {
    const std::string bytes = read_file(path);
    try {
        return tracer(decode_image(bytes));
    } catch (const Error& error) {
        if (error.code() == ErrorCode::invalid_argument) throw;
        throw Error(error.code(), input_name(path) + ": " + error.what());
    }
}

void report_trace(const Arguments& arguments, const Trace& result, const Destination& destination) {
    const std::size_t points = control_point_count(result.glyph);
    const char* ink = result.ink == Ink::dark ? "dark" : "light";
    if (arguments.has("--json")) {
        Totals totals;
        totals.add(result.glyph);
        return report_json(arguments, destination.extended(totals.to_json())
                                          .add("error_bound", result.error_bound)
                                          .add("tolerance", result.tolerance)
                                          .add("corners", result.corners)
                                          .add("lines", result.lines)
                                          .add("specks", result.specks)
                                          .add("ink", ink)
                                          .add("baseline", result.baseline)
                                          .add("units_per_pixel", result.units_per_pixel)
                                          .add("blur", result.blur)
                                          .add("edge_noise", result.edge_noise));
    }
    report(arguments,
           fmt::format("{}, {}, {} and {}, within {:.3g} units of the edge found\n"
                       "{} ink at {:.4g} units a pixel; blur {:.1f} px, edge noise {:.2f} px, {} dropped\n",
                       counted(result.glyph.contours.size(), "contour"), counted(result.corners, "corner"),
                       counted(result.lines, "line"), counted(points, "control point"), result.error_bound, ink,
                       result.units_per_pixel, result.blur, result.edge_noise, counted(result.specks, "speck")));
}

void report_sheet(const Arguments& arguments, const TracedSheet& sheet, const Destination& destination) {
    Totals totals;
    for (const Glyph& glyph : sheet.document.glyphs) totals.add(glyph);
    if (arguments.has("--json")) {
        return report_json(arguments, destination.extended(totals.to_json())
                                          .add("error_bound", sheet.error_bound)
                                          .add("tolerance", sheet.tolerance)
                                          .add("rows", sheet.rows)
                                          .add("skew", sheet.skew)
                                          .add("units_per_pixel", sheet.units_per_pixel));
    }
    std::vector<std::vector<std::string>> rows;
    for (const std::string& row : sheet.rows) rows.push_back({fmt::format("row {}", rows.size() + 1), printable(row)});
    report(arguments, table(rows, "ll") + fmt::format("{} and {}, within {:.3g} units of the edges found\n"
                                                      "{:.4g} units a pixel; the scan was turned by {:.1f} degrees\n",
                                                      counted(totals.glyphs, "glyph"),
                                                      counted(totals.control_points, "control point"),
                                                      sheet.error_bound, sheet.units_per_pixel, std::abs(sheet.skew)));
}

std::optional<std::string> found_path(const Arguments& arguments) {
    const Argument* found = arguments.find("--found");
    if (!found) return std::nullopt;
    if (extension_of(found->text) != "svg") found->refuse("a file whose name ends in .svg");
    if (found->text == arguments.text(output_option.name) || is_output(arguments, found->text) ||
        is_same_file(found->text, arguments.operands().front()))
        found->refuse("a file that is neither the picture nor the output");
    check_writable(found->text);
    return found->text;
}

ExitStatus run_sheet(const Arguments& arguments, const std::optional<Output>& output, double em) {
    arguments.refuse_any({"--baseline", "--x-height", "--name"}, "a single letter, and not for a sheet");
    const TraceOptions given = given_options(arguments, em);
    const std::optional<std::string> found = found_path(arguments);
    std::string advice;
    const auto show_found = [&](const std::string& svg) {
        if (found) write_file(*found, svg);
        advice = found ? fmt::format("; {} shows what was found", *found) : "; --found FILE.svg draws what was found";
    };
    const TraceSheetOptions options{given.ink,          em,          given.units_per_pixel,
                                    given.side_bearing, given.speck, given.tolerance,
                                    given.degree,       show_found};
    Report remarks;
    const TracedSheet sheet = trace_file(arguments.operands().front(), [&](const Image& image) {
        try {
            return trace_sheet(image, *arguments.text("--text"), options, remarks,
                               given_execution(arguments, "Tracing"));
        } catch (const Error& error) {
            tell(remarks);
            throw Error(error.code(), error.what() + (error.code() == ErrorCode::bad_input ? advice : ""));
        }
    });
    Destination destination(arguments, output, without_glyphs(sheet.document), em, {.provisional_names = true});
    destination.write(sheet.document.glyphs);
    report_sheet(arguments, sheet, destination);
    tell(remarks);
    return destination.tell();
}

ExitStatus run_trace(const Arguments& typed) {
    const Arguments arguments = with_text_read(typed);
    const std::optional<Output> output = optional_output(arguments, output_formats());
    const std::string& path = arguments.operands().front();
    refuse_to_replace(arguments, path, "the picture");
    if (!arguments.has("--font")) arguments.refuse_any({face_option.name, variations_option.name}, "--font");
    const double em = arguments.integer("--units-per-em", 16, largest_em).value_or(default_em);
    if (character_count(arguments.text("--text").value_or("")) > 1) return run_sheet(arguments, output, em);
    arguments.refuse_any({"--found"}, "a sheet, whose --text has several characters");

    const Glyph named = identity(arguments, path);
    Destination destination(arguments, output, {.units_per_em = em}, em,
                            {.provisional_names = !arguments.has("--name")});
    const TraceOptions options = given_options(arguments, em);
    Trace result = trace_file(path, [&](const Image& image) { return trace(image, options); });
    result.glyph.name = named.name;
    result.glyph.unicodes = named.unicodes;
    destination.write({result.glyph});
    report_trace(arguments, result, destination);
    return destination.tell();
}

}  // namespace

Command trace_command() {
    return {
        .name = "trace",
        .summary = "Turn a picture of a letter into a glyph, or a sheet of them into a font",
        .description =
            "Reads a PNG, JPEG, PBM, PGM or PPM picture, in grey or colour, and finds the edges of its ink to a "
            "fraction of a pixel. Specks go, corners that the blur has rounded become sharp again, and stems "
            "become lines.\n"
            "With several characters in --text the picture is a sheet, read in rows from left to right. It is turned "
            "straight, and its letters get baselines, one scale and side bearings.\n"
            "A ROW counts pixels down from the top edge of the picture, and may have a fraction.",
        .operands = {"IMAGE"},
        .groups = {{"Output", {output_option, format_option, json_option, threads_option}},
                   {"Placing",
                    {{"--baseline", "ROW", "Where the baseline lies (default: at the bottom of the ink)"},
                     {"--x-height", "ROW[:LENGTH]", "Where the x-height lies, and what it is to be (default 0.5em)"},
                     {"--units-per-pixel", "N", "The scale, in place of --x-height (default: the ink is 0.7em tall)"},
                     {"--units-per-em", "N", "The size of the em (default 1000)"},
                     {"--side-bearing", "LENGTH", "The space on either side of the ink (default: as in the picture)"},
                     {"--text", "STR", "The character that the glyph stands for, or those of a sheet"},
                     {"--text-file", "FILE", "The same from a file, with a line for each row"},
                     {"--found", "FILE.svg", "Draw the rows and letters that were found on a sheet"},
                     {"--name", "NAME", "The glyph's name (default: the file's)"}}},
                   {"Tracing",
                    {{"--ink", "dark|light", "Which tone is the letter (default: not that of the border)"},
                     {"--speck", "PIXELS", "Drop spots and holes narrower than this (default: by the letter)"},
                     {"--tolerance", "LENGTH", "How far curves may stray from the edge (default: by the noise)"},
                     fit_degree_option,
                     order_option}},
                   font_group(),
                   {"Choosing in --font", {face_option, variations_option}},
                   drawing_group()},
        .examples = {{"render \"EB Garamond 12\" --text g -o g.png", "Draw a letter, to stand for a scan."},
                     {"trace g.png --baseline 198 --x-height 96:400 --text g -o g.json",
                      "Trace a scan whose x-height, 102 pixels, is to be 400 units."},
                     {"trace g.png --tolerance 4 -o g.svg", "Smooth away the wobble of a drawing."},
                     {"render \"EB Garamond 12\" --text \"A B C x y z\" -o sheet.png", "Draw a sheet of letters."},
                     {"trace sheet.png --text ABCxyz -o hand.ttf", "Make a font of it."}},
        .run = run_trace};
}

}  // namespace glyphspline::cli
