#include "formats/ufo/source_ufo.hpp"

#include <algorithm>

#include "error/lists.hpp"
#include "formats/json.hpp"
#include "formats/reading.hpp"
#include "formats/ufo/contents.hpp"
#include "formats/ufo/features.hpp"
#include "formats/ufo/glif.hpp"
#include "formats/ufo/header.hpp"
#include "spline/composites.hpp"
#include "spline/defaults.hpp"

namespace glyphspline {
namespace {

using namespace ufo;

using NameSet = std::set<std::string, std::less<>>;

void remove_strings(xml_node array, const NameSet& names) {
    for (xml_node item = array.child("string"); item;) {
        const xml_node old = std::exchange(item, item.next_sibling("string"));
        if (names.contains(old.text().get())) array.remove_child(old);
    }
}

void remove_keys(xml_node dict, const NameSet& names) {
    for (const auto& [name, value] : entries_of(dict)) {
        if (names.contains(name)) remove_entry(value);
    }
}

/// Earlier versions have no layers, and name their kerning groups otherwise. The document's pairs stand for those.
void upgrade(Files& files, Remarks& remarks) {
    const std::optional<double> version = Part(files_in(files), "metainfo.plist").number("formatVersion");
    if (version == 3) return;
    files.erase("metainfo.plist");
    files.erase("kerning.plist");
    if (version == 1 && files.erase("fontinfo.plist") > 0)
        remarks.ignore("most of the font info of a UFO of version 1");
}

void remove_glyphs(Files& files, const NameSet& names, Remarks& remarks) {
    const FileSource source = files_in(files);
    const Contents contents(source);
    const Part kerning(source, "kerning.plist");
    const Part groups(source, "groups.plist");
    const Part lib(source, "lib.plist");
    for (const std::string& name : names) files.erase("glyphs/" + contents.file_of(name));
    remove_keys(contents.part().dict(), names);
    remove_keys(kerning.dict(), names);
    for (const auto& [first, row] : entries_of(kerning.dict())) remove_keys(row, names);
    for (const auto& [group, members] : entries_of(groups.dict())) remove_strings(members, names);
    remove_strings(value_of(lib.dict(), glyph_order_key), names);
    for (const Part* part : {&contents.part(), &kerning, &groups, &lib}) {
        if (part->existed()) part->save(files);
    }
    const std::string features = source("features.fea").value_or("");
    const auto is_removed = [&](std::string_view word) { return names.contains(word); };
    if (std::ranges::none_of(split(features, " \t\r\n[]{}()<>;,='\\"), is_removed)) return;
    files.erase("features.fea");
    remarks.warn("features.fea is left out, since it names glyphs that are not written");
}

}  // namespace

std::optional<std::string> source_ufo(const Document& document) {
    const std::optional<std::string_view> json = find_key(document.unknown_keys, source_ufo_key);
    return json ? parse_json_string(*json) : std::nullopt;
}

void set_source_ufo(Document& document, const std::optional<std::string>& folder) {
    if (!folder && !source_ufo(document)) return;  // A key of another shape is the user's own.
    set_key(document.unknown_keys, source_ufo_key, folder ? std::optional(json_string(*folder)) : std::nullopt);
}

std::optional<std::string> usable_source_ufo(const Document& document, Report& report) {
    std::optional<std::string> folder = source_ufo(document);
    if (!folder) return std::nullopt;
    try {
        const FileSource files = files_in(*folder);
        if (!files("metainfo.plist")) refuse_missing("it is not there");
        const double em = Part(files, "fontinfo.plist").number("unitsPerEm").value_or(usual_units_per_em);
        if (em != document.units_per_em) refuse_input("its em is not the document's");
        return folder;
    } catch (const Error& error) {
        report.warnings.push_back(printable(
            fmt::format("the source UFO {} cannot be used ({}), so its features, groups, layers and further font info "
                        "are lost",
                        *folder, error.what())));
        return std::nullopt;
    }
}

std::vector<std::string> unread_parts_of_ufo(const std::string& folder) {
    const FileSource files = files_in(folder);
    std::vector<std::string> parts;
    if (has_features(files)) parts.emplace_back("features.fea");
    const Part layers(files, "layercontents.plist", "plist", "<plist/>");
    if (layers.root().child("array").child("array").next_sibling("array")) parts.emplace_back("other layers");
    for (const char* name : {"data", "images"}) {
        if (is_occupied(folder + "/" + name)) parts.emplace_back(name);
    }
    return parts;
}

bool is_plain_ufo(const std::string& folder) {
    try {
        const FileSource files = files_in(folder);
        const Part lib(files, "lib.plist");
        const auto is_ours = [](const auto& entry) {
            return entry.first == header_key || entry.first == glyph_order_key;
        };
        return Part(files, "metainfo.plist").text("creator") == creator && unread_parts_of_ufo(folder).empty() &&
               std::ranges::all_of(entries_of(lib.dict()), is_ours);
    } catch (const Error&) {
        return false;  // Whoever needs it later will say what is wrong.
    }
}

std::vector<std::optional<std::vector<Point>>> stray_points_in_ufo(const Document& document) {
    std::vector<std::optional<std::vector<Point>>> points(document.glyphs.size());
    Report unheard;
    const std::optional<std::string> folder = usable_source_ufo(document, unheard);
    if (!folder) return points;
    const FileSource files = files_in(*folder);
    const Contents contents(files);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const Glyph& glyph = document.glyphs[i];
        if (!contents.has(glyph.name)) continue;
        Remarks remarks;
        const Part part = open_glif(files, contents.file_of(glyph.name));
        const Glif glif = read_glif(part, glyph.name, remarks);
        if (!glif.from_lib && same_outline(glif.glyph.contours, part_of(glyph, std::nullopt).contours))
            points[i] = stray_points(part);
    }
    return points;
}

Files copy_of_ufo(const std::string& folder, const Document& document, Remarks& remarks) {
    std::vector<std::string> skipped;
    Files files = read_folder(folder, skipped);
    if (!skipped.empty()) remarks.warn("links and hidden folders are not copied: " + some_of(skipped));
    upgrade(files, remarks);
    const Contents contents(files_in(files));
    NameSet unwanted(contents.names().begin(), contents.names().end());
    for (const Glyph& glyph : document.glyphs) unwanted.erase(glyph.name);
    if (!unwanted.empty()) remove_glyphs(files, unwanted, remarks);
    if (const auto features = files.find("features.fea");
        features != files.end() && features->second.find("include(") != std::string::npos) {
        remarks.warn("features.fea includes other files by their paths; those outside the UFO are not copied");
    }
    return files;
}

}  // namespace glyphspline
