#include "cli/console.hpp"
#include "cli/destination.hpp"
#include "cli/drawing.hpp"
#include "cli/font_output.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/text.hpp"
#include "cli/totals.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

/// What became of one file of a folder of drawings.
struct MappedFile {
    std::string file;
    std::string name;
    std::vector<char32_t> unicodes;
};

std::vector<MappedFile> mapped_files(const Arguments& arguments, const Input& input) {
    std::vector<MappedFile> files;
    if (input.files.empty()) return files;
    for (const std::uint32_t index : selected_glyphs(arguments, input)) {
        const Glyph& glyph = input.document->glyphs[index];
        files.push_back({input.files[index], glyph.name, glyph.unicodes});
    }
    return files;
}

Json with_files(Json report, const std::vector<MappedFile>& files) {
    Json rows = Json::array();
    for (const auto& [file, name, unicodes] : files)
        rows.push(Json::object({{"file", file}, {"name", name}, {"unicodes", unicodes}}));
    return files.empty() ? report : report.add("files", rows);
}

std::string files_text(const std::vector<MappedFile>& files) {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [file, name, unicodes] : files) {
        std::vector<std::string> codes;
        std::ranges::transform(unicodes, std::back_inserter(codes), code_point_name);
        rows.push_back({joined(codes), printable(name), printable(file)});
    }
    return table(rows, "lll");
}

ExitStatus run_convert(const Arguments& typed) {
    const Arguments arguments = with_text_read(typed);
    const Output output = required_output(arguments, output_formats());
    Input input = open_unfitted_input(arguments, is_font(output));
    const bool is_shaped = shapes_text(arguments, output);
    const Origin origin{input.font, is_shaped && input.document};
    const std::vector<MappedFile> files = is_shaped ? std::vector<MappedFile>() : mapped_files(arguments, input);
    Batches batches =
        is_shaped ? Batches(shaped_document(arguments, output, input)) : selected_batches(arguments, std::move(input));
    if (arguments.has(link_accents_option.name)) batches.link_accents();
    Destination destination(arguments, output, batches.header(), batches.em(), origin);
    Totals totals;
    const auto take = [&](const Glyph& glyph) {
        destination.add(glyph);
        totals.add(glyph);
    };
    batches.stream({}, take, given_execution(arguments, "Converting"));
    destination.finish();
    if (arguments.has("--json")) report_json(arguments, with_files(destination.extended(totals.to_json()), files));
    if (!arguments.has("--json") && !files.empty()) report(arguments, files_text(files));
    return destination.tell();
}

}  // namespace

Command convert_command() {
    return {
        .name = "convert",
        .summary = "Change format without fitting",
        .description =
            "Writes a document (.json), a font (.ttf, .otf, .woff2, .ufo, .designspace), a drawing (.svg, .dxf), or "
            "one spline as .bspline or .nurbs. A font is imported exactly: its TrueType contours are quadratic "
            "B-splines, and its CFF and Type 1 contours cubic ones.\n"
            "A font that is written is the document's source with the document's glyphs in their places or, "
            "without a source, one of those glyphs alone.\n"
            "A folder of drawings gives a glyph for each, such as uE001-home.svg or A.svg, placed by its viewBox.",
        .groups = {{"Output", {output_option, format_option, json_option, threads_option, link_accents_option}},
                   font_group(),
                   drawing_group(),
                   outline_text_group(),
                   {"Variable fonts", {variable_option}},
                   selection_group(),
                   point_list_group()},
        .examples = {{"convert \"DejaVu Sans\" --text abc -o abc.json", "Import three glyphs exactly."},
                     {"convert \"EB Garamond 12\" --text Office --font-size 20mm -o office.dxf",
                      "Set a word for a laser cutter."},
                     {"convert \"EB Garamond 12\" --text abc --no-source --family-name Abc -o abc.ttf",
                      "Make a TrueType font of three glyphs."},
                     {"convert samples/letter-g.txt --order 4 -o g.json", "Make splines of control polygons."}},
        .run = run_convert};
}

}  // namespace glyphspline::cli
