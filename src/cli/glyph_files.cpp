#include "cli/glyph_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "font/counterpart.hpp"
#include "formats/file.hpp"
#include "formats/folder.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "glyphspline/image.hpp"
#include "glyphspline/text.hpp"

namespace glyphspline::cli {
namespace {

bool is_device_name(std::string_view name) {
    const std::string_view first = name.substr(0, name.find('.'));
    const bool is_port = first.size() == 4 && (first.starts_with("com") || first.starts_with("lpt")) &&
                         first[3] >= '0' && first[3] <= '9';
    return is_port || first == "con" || first == "prn" || first == "aux" || first == "nul";
}

/// Safe on every file system. As in a UFO, a capital takes an underscore, for those that ignore case.
std::string safe_name(std::string_view name) {
    constexpr std::size_t longest = 100;
    std::string safe;
    for (const char byte : name.substr(0, longest)) {
        const bool is_capital = byte >= 'A' && byte <= 'Z';
        const bool is_plain = is_capital || (byte >= 'a' && byte <= 'z') || (byte >= '0' && byte <= '9');
        safe += is_plain || (!safe.empty() && (byte == '.' || byte == '-')) ? byte : '_';
        if (is_capital) safe += '_';
    }
    return safe.empty() || is_device_name(safe) ? "_" + safe : safe;
}

std::vector<std::string> paths_for(std::span<const Glyph> glyphs, const Output& folder) {
    std::set<std::string> taken;
    std::vector<std::string> paths;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const Glyph& glyph = glyphs[i];
        std::string name = safe_name(glyph.name.empty() ? fmt::format("glyph{}", glyph.id.value_or(i)) : glyph.name);
        while (!taken.insert(lower_case(name)).second) name += fmt::format("-{}", i);
        paths.push_back(std::filesystem::path(folder.path) / (name + "." + folder.format));
    }
    return paths;
}

}  // namespace

OptionGroup glyph_files_group() {
    return {"Glyphs for other programs",
            {{"--atlas", "",
              "Pack the glyphs' masks into one PNG, at 32 px by default, with a JSON file of metrics beside it"},
             {"--padding", "PIXELS", "Around each mask of an atlas (default 1)"},
             {"--field", "sdf|msdf", "Pack signed or multi-channel distance fields in place of masks, with kerning"},
             {"--range", "PIXELS", "The span of distances that a field's bytes cover (default 8)"},
             {"--shape", "", "Pack the glyphs that shaping --text gives, such as ligatures and joined letters"},
             {"--each", "", "Write a picture of each glyph into the folder that -o names"}}};
}

AtlasOptions given_atlas_options(const Arguments& arguments, const Output& output) {
    arguments.refuse_together("--atlas", names_in(appearance_group(), {"--font-size"}));
    arguments.refuse_together("--atlas", {"--each", "--show", "--at", "--spline", "--over"});
    if (output.format != "png") refuse("an atlas is a PNG: name an output that ends in .png");
    AtlasOptions options{.metrics_beside = !arguments.has(json_option.name)};
    options.font_size = given_pixels(arguments, "--font-size", PictureFormat::png).value_or(options.font_size);
    options.padding = arguments.integer("--padding", 0, max_image_side).value_or(options.padding);
    if (const Argument* kind = arguments.find("--field")) {
        options.field = FieldOptions{FieldKind(kind->choice({"sdf", "msdf"}))};
        options.field->range = arguments.number("--range").value_or(options.field->range);
    } else {
        arguments.refuse_any({"--range"}, "--field");
    }
    return options;
}

void warn_of_unshaped_text(const Arguments& arguments, const Font& font, const Document& chosen) {
    const Typeface typeface(font);
    std::set<std::uint32_t> lacking;
    try {
        for (const Argument& option : arguments.in_order()) {
            if (option.name != "--text") continue;
            for (const Layout::Line& line : lay_out(typeface, option.text).lines) {
                for (const Layout::Run& run : line.runs) {
                    for (const Layout::Glyph& glyph : run.glyphs) lacking.insert(glyph.id);
                }
            }
        }
    } catch (const Error&) {
        return;  // A list of characters need not be text that can be set.
    }
    lacking.erase(typeface.missing_glyph());
    for (const Glyph& glyph : chosen.glyphs) lacking.erase(counterpart(glyph, chosen.source, font).value_or(0));
    std::erase_if(lacking, [&](std::uint32_t id) { return typeface.glyph(id).contours.empty(); });
    if (lacking.empty()) return;
    warn(fmt::format("once shaped, the text needs {} that the atlas lacks; --shape packs those that it needs",
                     counted(lacking.size(), "glyph")));
}

void write_atlas(const Arguments& arguments, const Output& output, const Document& document,
                 const AtlasOptions& options) {
    Report losses;
    const std::string metrics = save_atlas(document, output.path, losses, options);
    tell(losses);
    if (!options.metrics_beside) report(arguments, metrics);
}

Output given_folder(const Arguments& arguments) {
    const std::string path = arguments.text(output_option.name).value_or("");
    if (path.empty() || names_standard_output(path)) refuse("--each needs a folder to write into: -o DIR");
    const Argument* format = arguments.find(format_option.name);
    return {path, std::string(picture_formats[format ? format->choice(picture_formats) : 0])};
}

void write_each(const Arguments& arguments, const Output& folder, std::span<const Glyph> glyphs,
                const std::function<std::string(std::size_t)>& picture) {
    const std::vector<std::string> paths = paths_for(glyphs, folder);
    for (const std::string& path : paths) {
        if (is_same_file(path, arguments.operands().front()) ||
            is_same_file(path, arguments.text("--over").value_or(""))) {
            refuse("{} is also an input, and would be lost; name another folder", path);
        }
    }
    const Progress progress = progress_bar("Drawing");
    Json files = Json::array();
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        write_making_folders(paths[i], picture(i));
        files.push(Json::object({{"name", label(glyphs[i])}, {"id", glyphs[i].id}, {"file", paths[i]}}));
        progress(i + 1, glyphs.size());
    }
    if (arguments.has(json_option.name)) report_json(arguments, Json::object({{"files", files}}));
}

}  // namespace glyphspline::cli
