#include "cli/overwrite.hpp"

#include "cli/font_output.hpp"
#include "cli/options.hpp"
#include "formats/file.hpp"
#include "formats/paths.hpp"

namespace glyphspline::cli {
namespace {

/// Drawings and point lists are not among them: they hold more than is read, such as colours and comments.
bool is_written_as_read(const Input& input, std::string_view format) {
    if (format == "json") return input.format == "glyphspline document";
    if (format == "ufo") return input.format == "Unified Font Object";
    return (format == "bspline" || format == "nurbs") &&
           (input.format == "B-spline file" || input.format == "NURBS file");
}

}  // namespace

bool is_output(const Arguments& arguments, const std::string& path) {
    const std::optional<std::string> output = arguments.text(output_option.name);
    return output && !names_standard_output(*output) &&
           is_same_file(path == standard_stream ? "/dev/stdin" : path, *output);
}

void refuse_to_replace(const Arguments& arguments, const std::string& path, std::string_view loss) {
    if (!is_output(arguments, path)) return;
    refuse("{} is also an input, and {} would be lost; name another output", *arguments.text(output_option.name), loss);
}

void refuse_to_drop_glyphs(const Arguments& arguments, std::size_t held, std::size_t chosen) {
    if (chosen >= held || named_format(arguments) != "json") return;
    refuse_to_replace(arguments, arguments.operands().front(), "the glyphs that are not chosen");
}

void check_update(const Arguments& arguments, const std::string& path, const Input& input) {
    const std::string format = named_format(arguments);
    const bool can_update = arguments.operands().size() == 1;  // A blend updates neither of its masters.
    std::string font_file = input.font ? input.font->info().file : "";
    if (input.document && input.document->source) font_file = input.document->source->file;

    // The font writer knows what it keeps of a font, and checks the rest.
    if (!can_update || !is_font({.format = format})) refuse_to_replace(arguments, font_file, "the font");
    if (input.font && !font_file.empty()) return;
    if (!can_update || !is_written_as_read(input, format)) refuse_to_replace(arguments, path);
}

}  // namespace glyphspline::cli
