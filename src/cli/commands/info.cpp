#include <fmt/format.h>

#include <set>

#include "cli/console.hpp"
#include "cli/details.hpp"
#include "cli/input.hpp"
#include "cli/options.hpp"
#include "cli/totals.hpp"
#include "font/variable_font.hpp"
#include "formats/text.hpp"
#include "spline/variation_model.hpp"

namespace glyphspline::cli {
namespace {

/// Facts about the whole input, in both forms of the report.
struct Facts {
    std::vector<std::vector<std::string>> rows;
    Json json = Json::object();

    void add(std::string label, std::string_view key, const Json& value, std::string text) {
        rows.push_back({std::move(label), std::move(text)});
        json.add(key, value);
    }
    void add(std::string label, std::string_view key, const std::string& text) {
        add(std::move(label), key, text, text);
    }
    void add(std::string label, std::string_view key, double number) {
        add(std::move(label), key, number, format_number(number));
    }
};

void add_metrics(Facts& facts, const VerticalMetrics& metrics) {
    facts.rows.push_back({"Ascender", format_number(metrics.ascender)});
    facts.rows.push_back({"Descender", format_number(metrics.descender)});
    facts.rows.push_back({"Line gap", format_number(metrics.line_gap)});
    facts.json.add("metrics", metrics_json(metrics));
}

void add_variations(Facts& facts, const std::vector<Variation>& variations) {
    if (variations.empty()) return;
    Json json = Json::object();
    std::vector<std::string> settings;
    for (const auto& [axis, value] : variations) {
        json.add(axis, value);
        settings.push_back(fmt::format("{}={:g}", axis, value));
    }
    facts.add("Variations", "variations", json, joined(settings, ","));
}

void add_axes(Facts& facts, const std::vector<Axis>& all) {
    Json axes = Json::array();
    for (const auto& [tag, name, minimum, default_value, maximum] : all) {
        facts.rows.push_back(
            {"Axis " + tag, fmt::format("{:g} to {:g}, default {:g} ({})", minimum, maximum, default_value, name)});
        axes.push(Json::object(
            {{"tag", tag}, {"name", name}, {"minimum", minimum}, {"default", default_value}, {"maximum", maximum}}));
    }
    facts.json.add("axes", axes);
}

void add_masters(Facts& facts, const Document& header, std::set<Location> locations) {
    locations.erase(Location(header.axes.size()));
    Json masters = Json::array();
    const auto add = [&](const Location& location, const std::string& name) {
        Json values = Json::object();
        for (const auto& [tag, value] : denormalize(header.axes, location)) values.add(tag, value);
        masters.push(Json::object({{"name", name}, {"location", values}}));
        facts.rows.push_back(
            {"Master", location_label(header.axes, location) + (name.empty() ? "" : " (" + name + ")")});
    };
    add({}, "default");
    for (const Location& location : locations) {
        const auto is_there = [&](const DocumentMaster& master) { return peak_of(master.region) == location; };
        const auto named = std::ranges::find_if(header.masters, is_there);
        add(location, named == header.masters.end() ? "" : named->name);
    }
    facts.json.add("masters", masters);
}

void add_masters(Facts& facts, const Font& font) try {
    const std::vector<Location> locations = master_locations(font);
    add_masters(facts, {.axes = design_axes(font)}, {locations.begin(), locations.end()});
} catch (const Error& error) {
    note(error.what());
}

void add_design_space(Facts& facts, const Document& document) {
    std::vector<Axis> axes;
    for (const DesignAxis& axis : document.axes)
        axes.push_back({axis.tag, axis.name, axis.minimum, axis.default_value, axis.maximum});
    add_axes(facts, axes);
    std::set<Location> locations;
    for (const DocumentMaster& master : document.masters) locations.insert(peak_of(master.region));
    for (const Glyph& glyph : document.glyphs) {
        for (const Master& master : glyph.masters) locations.insert(peak_of(master.region));
    }
    add_masters(facts, document, std::move(locations));
    facts.add("Named instances", "named_instances", double(document.instances.size()));
    facts.add("Rules", "rules", double(document.rules.size()));
}

void add_font(Facts& facts, const FontInfo& font) {
    facts.add("Family", "family", font.family);
    facts.add("Style", "style", font.style);
    if (font.face_count > 1)
        facts.rows.push_back({"Face", fmt::format("{} of 0 to {}", font.face, font.face_count - 1)});
    facts.json.add("face", font.face).add("faces", font.face_count);
    facts.add("Glyphs", "glyphs", font.glyph_count);
    facts.add("Units per em", "units_per_em", font.units_per_em);
    add_metrics(facts, font.metrics);
    add_axes(facts, font.axes);
    add_variations(facts, font.variations);
}

void add_document(Facts& facts, const Document& document) {
    Totals totals;
    for (const Glyph& glyph : document.glyphs) totals.add(glyph);
    facts.add("Glyphs", "glyphs", double(totals.glyphs));
    if (document.units_per_em) facts.add("Units per em", "units_per_em", *document.units_per_em);
    if (document.metrics) add_metrics(facts, *document.metrics);
    if (document.source && !document.source->file.empty()) facts.add("Source", "source_file", document.source->file);
    if (document.source) add_variations(facts, document.source->variations);
    if (!document.axes.empty()) add_design_space(facts, document);
    if (!document.kerning.empty()) facts.add("Kerning pairs", "kerning_pairs", double(document.kerning.size()));
    facts.add("Contours", "contours", double(totals.contours));
    facts.add("Splines", "splines", double(totals.splines));
    facts.add("Control points", "control_points", double(totals.control_points));
    if (totals.error_bound) {
        facts.add("Error bound", "error_bound", *totals.error_bound,
                  fmt::format("{:g} (glyph {})", *totals.error_bound, totals.worst_glyph));
        facts.json.add("worst_glyph", totals.worst_glyph);
    }
}

ExitStatus run_info(const Arguments& arguments) {
    Input input = open_unfitted_input(arguments);
    Facts facts;
    facts.add("File", "file", input.font && !input.font->info().file.empty() ? input.font->info().file : input.name);
    facts.add("Format", "format", input.format);
    if (input.font) add_font(facts, input.font->info());
    if (input.font && !input.font->info().axes.empty()) add_masters(facts, *input.font);
    if (input.document) add_document(facts, *input.document);

    const bool has_one_glyph = input.document ? input.document->glyphs.size() == 1 : !input.font;
    std::vector<Glyph> detailed;
    if (has_one_glyph || selects_glyphs(arguments)) detailed = selected_document(arguments, std::move(input)).glyphs;

    if (arguments.has("--json")) {
        Json glyphs = Json::array();
        for (const Glyph& glyph : detailed) glyphs.push(details_json(glyph));
        report_json(arguments, facts.json.add("details", glyphs));
    } else {
        report(arguments, table(facts.rows, "ll"));
        for (const Glyph& glyph : detailed) report(arguments, '\n' + details_text(glyph));
    }
    return ExitStatus::done;
}

}  // namespace

Command info_command() {
    return {.name = "info",
            .summary = "Say what a file holds",
            .description =
                "Describes a font, a document or a point list. For the glyphs that are chosen, or the only one, it "
                "goes on to each spline: degree and order, domain, segments, the multiplicity and continuity at each "
                "knot, and the Greville abscissae.",
            .groups = {{"Output", {json_option, threads_option}}, selection_group(), point_list_group()},
            .examples = {{"info \"DejaVu Sans\" --text a", "Describe a font, and the splines of one glyph."},
                         {"info samples/squirrel.txt --order 3 --knots chord-length --json",
                          "List the knots that control polygons get."}},
            .run = run_info};
}

}  // namespace glyphspline::cli
