#include "font/detach.hpp"

#include <fmt/format.h>

#include "font/bytes.hpp"
#include "font/data.hpp"
#include "font/kerning.hpp"
#include "font/variable_font.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

std::vector<std::string> tables_left_behind(const Font& font, bool is_variable) {
    constexpr std::pair<const char*, const char*> contents[] = {
        {"GSUB", "ligatures and other substitutions"},
        {"GPOS", "all positioning but pair kerning and anchors"},
        {"morx", "substitutions for Apple's shaper"},
        {"Silf", "Graphite shaping"},
        {"MATH", "the layout of formulas"},
        {"BASE", "baselines"},
        {"vmtx", "metrics for vertical text"},
        {"COLR", "colour"},
        {"SVG ", "colour"},
        {"CBDT", "colour"},
        {"sbix", "colour"},
        {"EBDT", "bitmaps"},
        {"fpgm", "hints"},
        {"fvar", "the other instances"},
    };
    const Font::Data::Lease face(font.data());
    std::vector<std::string> lines;
    for (const auto& [tag, content] : contents) {
        if (!face->has_table(sfnt::read(tag, 0, 4)) || (is_variable && tag == std::string_view("fvar"))) continue;
        lines.push_back(fmt::format("{}: {}, which only the source font has", tag, content));
    }
    return lines;
}

}  // namespace

Report detach_from_source(Document& document, int threads) {
    Report report;
    if (!document.source) return report;
    try {
        const Font font = open_source(*document.source);
        const bool is_variable = !document.axes.empty() && !font.info().axes.empty() && font.info().variations.empty();
        report.dropped = tables_left_behind(font, is_variable);
        if (document.kerning.empty() && is_variable) {
            add_master_kerning(font, document, threads);
        } else if (document.kerning.empty()) {
            document.kerning = kerning_from(font, document, threads);
        }
    } catch (const Error& error) {
        report.warnings.push_back(fmt::format("any kerning of the source font is lost: {}", error.what()));
    }
    document.source.reset();
    return report;
}

}  // namespace glyphspline
