#include "cli/glyph_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/picture.hpp"
#include "cli/totals.hpp"
#include "formats/file.hpp"
#include "formats/folder.hpp"
#include "formats/paths.hpp"
#include "formats/text.hpp"
#include "glyphspline/atlas.hpp"

namespace glyphspline::cli {
namespace {

constexpr std::string_view atlas_format = "glyphspline-atlas";

std::string json_path(const Output& output) {
    return std::filesystem::path(output.path).replace_extension(".json");
}

Json atlas_entry(const Glyph& glyph, const Atlas::Entry& entry, double scale) {
    return Json::object({{"name", label(glyph)},
                         {"id", glyph.id},
                         {"unicodes", glyph.unicodes},
                         {"x", entry.place.left},
                         {"y", entry.place.top},
                         {"width", entry.place.width},
                         {"height", entry.place.height},
                         {"left", entry.left},
                         {"top", entry.top},
                         {"advance", glyph.advance ? Json(scale * *glyph.advance) : Json()}});
}

Json atlas_json(const Atlas& atlas, const Output& output, const Document& document, double scale) {
    Json json = Json::object({{"format", atlas_format},
                              {"version", 1},
                              {"image", std::filesystem::path(output.path).filename().string()},
                              {"width", atlas.image.width()},
                              {"height", atlas.image.height()},
                              {"font_size", scale * em_size(document)}});
    if (document.metrics) json.add("metrics", metrics_json(*document.metrics, scale));
    Json glyphs = Json::array();
    for (std::size_t i = 0; i < atlas.entries.size(); ++i)
        glyphs.push(atlas_entry(document.glyphs[i], atlas.entries[i], scale));
    return json.add("glyphs", glyphs);
}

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

bool holds_atlas(const std::string& path) {
    return read_start(path, 64).find(atlas_format) != std::string::npos;
}

}  // namespace

OptionGroup glyph_files_group() {
    return {"Glyphs for other programs",
            {{"--atlas", "",
              "Pack the glyphs' masks into one PNG, at 32 px by default, with a JSON file of metrics beside it"},
             {"--padding", "PIXELS", "Around each mask of an atlas (default 1)"},
             {"--each", "", "Write a picture of each glyph into the folder that -o names"}}};
}

void check_atlas_output(const Arguments& arguments, const Output& output) {
    arguments.refuse_together("--atlas", names_in(appearance_group(), {"--font-size"}));
    arguments.refuse_together("--atlas", {"--each", "--show", "--at", "--spline", "--over"});
    if (output.format != "png") refuse("an atlas is a PNG: name an output that ends in .png");
    if (arguments.has(json_option.name)) return;
    const std::string path = json_path(output);
    if (names_standard_output(output.path) || path == output.path) {
        refuse("the atlas's JSON cannot go beside {}: add --json to print it", output.path);
    }
    // The likeliest such file is the input: font.json, drawn to font.png.
    if (!read_start(path, 1).empty() && !holds_atlas(path)) {
        refuse("the atlas's JSON would replace {}, which is no atlas: name another output", path);
    }
}

void write_atlas(const Arguments& arguments, const Output& output, const Document& document, double scale) {
    const auto has_lines = [](const Glyph& glyph) {
        return std::ranges::any_of(glyph.contours, &Contour::is_center_line);
    };
    if (std::ranges::any_of(document.glyphs, has_lines))
        warn("centre lines have no fill, and are left out of the atlas");
    const Atlas atlas =
        make_atlas(document.glyphs, scale, arguments.integer("--padding", 0, max_image_side).value_or(1));
    const Json json = atlas_json(atlas, output, document, scale);
    OutputFile image(output.path);
    image.write(encode_png(atlas.image));
    // Older metrics beside the picture must not outlast it.
    if (!arguments.has(json_option.name) || holds_atlas(json_path(output))) {
        OutputFile metrics(json_path(output));
        metrics.write(json.text() + '\n');
        OutputFile::commit_all({&image, &metrics});
    } else {
        image.commit();
    }
    if (arguments.has(json_option.name)) report_json(arguments, json);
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
