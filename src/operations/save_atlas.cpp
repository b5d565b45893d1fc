#include "glyphspline/save_atlas.hpp"

#include <algorithm>
#include <filesystem>

#include "error/refuse.hpp"
#include "formats/file.hpp"
#include "formats/json.hpp"
#include "glyphspline/atlas.hpp"
#include "glyphspline/measure.hpp"

namespace glyphspline {
namespace {

constexpr std::string_view atlas_format = "glyphspline-atlas";

std::string json_path(const std::string& path) {
    return std::filesystem::path(path).replace_extension(".json");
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

Json atlas_json(const Atlas& atlas, const std::string& path, const Document& document, double scale) {
    Json json = Json::object({{"format", atlas_format},
                              {"version", 1},
                              {"image", std::filesystem::path(path).filename().string()},
                              {"width", atlas.image.width()},
                              {"height", atlas.image.height()},
                              {"font_size", scale * em_size(document)}});
    if (document.metrics) json.add("metrics", metrics_json(*document.metrics, scale));
    Json glyphs = Json::array();
    for (std::size_t i = 0; i < atlas.entries.size(); ++i)
        glyphs.push(atlas_entry(document.glyphs[i], atlas.entries[i], scale));
    return json.add("glyphs", glyphs);
}

bool holds_atlas(const std::string& path) {
    return read_start(path, 64).find(atlas_format) != std::string::npos;
}

void check_place_of_metrics(const std::string& image) {
    const std::string path = json_path(image);
    if (names_standard_output(image) || path == image)
        refuse("the atlas's JSON cannot go beside {}: add --json to print it", image);
    // The likeliest such file is the input: font.json, drawn to font.png.
    if (!read_start(path, 1).empty() && !holds_atlas(path)) {
        refuse("the atlas's JSON would replace {}, which is no atlas: name another output", path);
    }
}

}  // namespace

std::string save_atlas(const Document& document, const std::string& path, Report& report, const AtlasOptions& options) {
    if (options.metrics_beside) check_place_of_metrics(path);
    const auto has_lines = [](const Glyph& glyph) {
        return std::ranges::any_of(glyph.contours, &Contour::is_center_line);
    };
    if (std::ranges::any_of(document.glyphs, has_lines)) {
        report.warnings.emplace_back("centre lines have no fill, and are left out of the atlas");
    }
    const double scale = options.font_size / em_size(document);
    const Atlas atlas = make_atlas(document.glyphs, scale, options.padding);
    std::string json = atlas_json(atlas, path, document, scale).text() + '\n';
    OutputFile image(path);
    image.write(encode_png(atlas.image));
    if (options.metrics_beside || holds_atlas(json_path(path))) {
        OutputFile metrics(json_path(path));
        metrics.write(json);
        OutputFile::commit_all({&image, &metrics});
    } else {
        image.commit();
    }
    return json;
}

}  // namespace glyphspline
