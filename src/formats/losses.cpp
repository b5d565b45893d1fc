#include "formats/losses.hpp"

#include <set>
#include <utility>

#include "error/lists.hpp"
#include "formats/document_format.hpp"
#include "formats/text.hpp"
#include "formats/ufo/source_ufo.hpp"
#include "paths/style.hpp"
#include "spline/keys.hpp"

namespace glyphspline {

void drop_masters(Document& document, Report& report) {
    std::vector<std::string> varying;
    for (Glyph& glyph : document.glyphs) {
        if (!std::exchange(glyph.masters, {}).empty()) varying.push_back(label(glyph));
    }
    if (!document.axes.empty()) {
        report.dropped.emplace_back(
            "the axes and the other masters: only the default is written; --variations chooses another instance, and "
            ".designspace, .json or .ttf keeps them all");
    } else if (!varying.empty()) {
        report.dropped.push_back("the masters of " + glyph_list(varying) + ": the document has no axes");
    }
    document.axes.clear();
    document.masters.clear();
    document.instances.clear();
    document.rules.clear();
}

void report_lost_parts(const Document& document, bool holds_anchors, Report& report) {
    std::vector<std::string> composites;
    std::vector<std::string> anchored;
    for (const Glyph& glyph : document.glyphs) {
        if (!glyph.components.empty()) composites.push_back(label(glyph));
        if (!glyph.anchors.empty() && !holds_anchors) anchored.push_back(label(glyph));
    }
    if (!composites.empty()) report.dropped.push_back("components: outlines stand for them in " + some_of(composites));
    if (!anchored.empty())
        report.dropped.push_back("anchors: the format has no place for those of " + some_of(anchored));
}

void report_lost_strokes(const Document& document, Report& report) {
    std::vector<std::string> stroked;
    for (const Glyph& glyph : document.glyphs) {
        if (paths::has_strokes(glyph)) stroked.push_back(label(glyph));
    }
    if (stroked.empty()) return;
    report.dropped.push_back("strokes: only the centre lines of " + some_of(stroked) +
                             " are written; refine --remove-overlaps makes outlines of their ink");
}

void report_unknown_keys(const Document& document, Report& report) {
    std::set<std::string_view> names;
    const auto add = [&](const UnknownKeys& keys, const UnknownKeys& of_fields) {
        for (const auto& [name, value] : keys) {
            if (!find_key(of_fields, name)) names.insert(name);
        }
    };
    add(document.unknown_keys, document.keys_as_read);
    add(document.info.unknown_keys, {});
    for (const Glyph& glyph : document.glyphs) {
        add(glyph.unknown_keys, glyph.keys_as_read);
        for (const Contour& contour : glyph.contours) {
            add(contour.unknown_keys, contour.keys_as_read);
            for (const UnknownKeys& keys : contour.unknown_spline_keys) add(keys, {});
        }
    }
    for (const std::string_view own : {unit_key, view_box_key, contour_name_key, edited_from_key, source_ufo_key})
        names.erase(own);
    std::vector<std::string> quoted;
    for (const std::string_view name : names) quoted.push_back(excerpt(name));
    if (!quoted.empty())
        report.dropped.push_back("the keys " + some_of(quoted) + ": only a document or a UFO holds them");
}

}  // namespace glyphspline
