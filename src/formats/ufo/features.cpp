#include "formats/ufo/features.hpp"

#include <algorithm>

#include "font/script_tags.hpp"
#include "formats/text.hpp"

namespace glyphspline::ufo {
namespace {

constexpr std::string_view scripts_heading = "# The scripts for which fontmake is to build kerning and marks.";
constexpr std::string_view declaration = "languagesystem ";

}  // namespace

void write_language_systems(const Document& document, Files& files) {
    std::set<std::string> tags;
    for (const Glyph& glyph : document.glyphs) add_script_tags(glyph.unicodes, tags);
    const auto is_simple = [](const std::string& tag) { return tag == "latn" || tag == "grek" || tag == "cyrl"; };
    if (std::ranges::all_of(tags, is_simple)) return;
    tags.insert("DFLT");  // It must come first, and does.
    std::string& text = files["features.fea"] = scripts_heading;
    for (const std::string& tag : tags) text.append("\n").append(declaration).append(trimmed(tag)).append(" dflt;");
    text += '\n';
}

bool has_features(const FileSource& files) {
    const std::string text = files("features.fea").value_or("");
    const auto is_ours = [&](std::string_view line) {
        return line == scripts_heading || (text.starts_with(scripts_heading) && line.starts_with(declaration));
    };
    return !std::ranges::all_of(split(text, "\n;"), is_ours);
}

}  // namespace glyphspline::ufo
