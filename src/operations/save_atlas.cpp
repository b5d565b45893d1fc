#include "glyphspline/save_atlas.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "error/refuse.hpp"
#include "font/kerning.hpp"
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

Json atlas_entry(const Glyph& glyph, std::optional<std::uint32_t> id, const Atlas::Entry& entry, double scale) {
    return Json::object({{"name", label(glyph)},
                         {"id", id},
                         {"unicodes", glyph.unicodes},
                         {"x", entry.place.left},
                         {"y", entry.place.top},
                         {"width", entry.place.width},
                         {"height", entry.place.height},
                         {"left", entry.left},
                         {"top", entry.top},
                         {"advance", glyph.advance ? Json(scale * *glyph.advance) : Json()}});
}

/// Kerning refers to ids, so a glyph that has none gets its index or, where others have them, the next that is free.
std::vector<std::uint32_t> ids_of(std::span<const Glyph> glyphs) {
    std::uint32_t next = 0;
    for (const Glyph& glyph : glyphs) next = std::max(next, glyph.id ? *glyph.id + 1 : 0);
    std::vector<std::uint32_t> ids;
    for (const Glyph& glyph : glyphs) ids.push_back(glyph.id ? *glyph.id : next++);
    return ids;
}

std::vector<KerningPair> kerning_for_atlas(const Document& document, const std::optional<Font>& font, Report& report) {
    if (!document.kerning.empty() || (!font && !document.source)) return document.kerning;
    try {
        return kerning_from(font ? *font : open_source(*document.source), document, 0);
    } catch (const Error& error) {
        report.dropped.push_back(fmt::format("kerning: {}", error.what()));
        return {};
    }
}

/// Pairs as they lie on the page.
Json kerning_json(std::span<const KerningPair> pairs, std::span<const Glyph> glyphs, double scale) {
    const std::vector<std::uint32_t> ids = ids_of(glyphs);
    std::map<std::string, std::size_t> indices;
    for (std::size_t i = 0; i < glyphs.size(); ++i) indices.emplace(label(glyphs[i]), i);
    Json json = Json::array();
    for (const auto& [first, second, adjustment] : pairs) {
        if (!indices.contains(first) || !indices.contains(second)) continue;
        std::size_t left = indices[first];
        std::size_t right = indices[second];
        if (runs_right_to_left(glyphs[left].unicodes) || runs_right_to_left(glyphs[right].unicodes)) {
            std::swap(left, right);
        }
        json.push(std::vector<double>{double(ids[left]), double(ids[right]), scale * adjustment});
    }
    return json;
}

Json atlas_json(const Atlas& atlas, const std::string& path, const Document& document, const AtlasOptions& options,
                Report& report) {
    const double scale = options.font_size / em_size(document);
    Json json = Json::object({{"format", atlas_format},
                              {"version", 1},
                              {"image", std::filesystem::path(path).filename().string()},
                              {"width", atlas.image.width()},
                              {"height", atlas.image.height()},
                              {"font_size", scale * em_size(document)}});
    if (document.metrics) json.add("metrics", metrics_json(*document.metrics, scale));
    const std::vector<std::uint32_t> ids = ids_of(document.glyphs);
    Json glyphs = Json::array();
    for (std::size_t i = 0; i < atlas.entries.size(); ++i) {
        const Glyph& glyph = document.glyphs[i];
        glyphs.push(atlas_entry(glyph, options.field ? ids[i] : glyph.id, atlas.entries[i], scale));
    }
    json.add("glyphs", glyphs);
    if (!options.field) return json;
    return json.add("field", options.field->kind == FieldKind::sdf ? "sdf" : "msdf")
        .add("range", options.field->range)
        .add("kerning", kerning_json(kerning_for_atlas(document, options.source, report), document.glyphs, scale));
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
    const auto is_bare = [](const Contour& contour) { return contour.is_center_line() && !contour.stroke; };
    const auto has_lines = [&](const Glyph& glyph) { return std::ranges::any_of(glyph.contours, is_bare); };
    if (std::ranges::any_of(document.glyphs, has_lines)) {
        report.warnings.emplace_back("centre lines without a stroke have no ink, and are left out of the atlas");
    }
    const double scale = options.font_size / em_size(document);
    const Atlas atlas = options.field ? make_field_atlas(document.glyphs, scale, *options.field, options.padding)
                                      : make_atlas(document.glyphs, scale, options.padding);
    std::string json = atlas_json(atlas, path, document, options, report).text() + '\n';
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
