// Fontconfig always matches something, so each of its answers is checked against the question.

#include "font/installed.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <span>
#include <sstream>
#include <vector>

#include "font/owned.hpp"
#include "glyphspline/error.hpp"

namespace glyphspline {
namespace {

using Pattern = Owned<FcPattern, FcPatternDestroy>;

const FcChar8* to_fontconfig(const std::string& text) {
    return reinterpret_cast<const FcChar8*>(text.c_str());
}

Pattern duplicate(const FcPattern* pattern) {
    Pattern copy(FcPatternDuplicate(pattern));
    check_allocation(copy != nullptr);
    return copy;
}

std::vector<std::string> strings_of(const FcPattern* pattern, const char* property) {
    std::vector<std::string> strings;
    FcChar8* value = nullptr;
    while (FcPatternGetString(pattern, property, int(strings.size()), &value) == FcResultMatch) {
        strings.emplace_back(reinterpret_cast<const char*>(value));
    }
    return strings;
}

bool same_name(std::string a, std::string b) {
    for (std::string* name : {&a, &b}) std::erase_if(*name, [](char c) { return c == ' ' || c == '-' || c == ':'; });
    return FcStrCmpIgnoreCase(to_fontconfig(a), to_fontconfig(b)) == 0;
}

bool has_name(const FcPattern* font, const char* property, const std::string& name) {
    return std::ranges::any_of(strings_of(font, property),
                               [&](const std::string& own) { return same_name(own, name); });
}

bool has_style(const FcPattern* font, const FcPattern* wanted) {
    for (const char* property : {FC_WEIGHT, FC_WIDTH, FC_SLANT}) {
        double asked = 0;
        double found = 0;
        if (FcPatternGetDouble(wanted, property, 0, &asked) != FcResultMatch) continue;
        if (FcPatternGetDouble(font, property, 0, &found) != FcResultMatch) return false;
        const bool both_lean = std::string_view(property) == FC_SLANT && asked > 0 && found > 0;
        if (asked != found && !both_lean) return false;
    }
    return std::ranges::all_of(strings_of(wanted, FC_STYLE),
                               [&](const std::string& style) { return has_name(font, FC_STYLE, style); });
}

std::span<FcPattern* const> fonts_of(FcConfig* config) {
    const FcFontSet* set = FcConfigGetFonts(config, FcSetSystem);
    return set ? std::span(set->fonts, set->nfont) : std::span<FcPattern*>();
}

/// As the fonts spell it, since Fontconfig minds hyphens.
std::optional<std::string> find_family(FcConfig* config, const std::string& name) {
    for (const FcPattern* font : fonts_of(config)) {
        for (std::string& family : strings_of(font, FC_FAMILY)) {
            if (same_name(family, name)) return std::move(family);
        }
    }
    return std::nullopt;
}

/// Of ":bold:width=75". FcNameParse passes over a word that it does not know.
bool is_understood(const std::string& properties) {
    std::istringstream parts(properties);
    for (std::string part; std::getline(parts, part, ':');) {
        if (!part.empty() && part.find('=') == std::string::npos && !FcNameGetConstant(to_fontconfig(part)))
            return false;
    }
    return true;
}

/// The member of a family that is most like "FAMILY:STYLE", or the plainest.
Pattern find_in_family(FcConfig* config, const std::string& name) {
    const std::size_t colon = std::min(name.find(':'), name.size());
    const std::optional<std::string> family = find_family(config, name.substr(0, colon));
    if (!family || !is_understood(name.substr(colon))) return nullptr;
    const Pattern wanted(FcNameParse(to_fontconfig(name.substr(colon))));
    if (!wanted) return nullptr;
    const Pattern query = duplicate(wanted.get());
    check_allocation(FcPatternAddString(query.get(), FC_FAMILY, to_fontconfig(*family)) &&
                     FcPatternAddBool(query.get(), FC_OUTLINE, FcTrue));
    // FcConfigSubstitute is left out: its aliases are just the stand-ins that are not wanted.
    FcDefaultSubstitute(query.get());
    FcResult result = FcResultNoMatch;
    Pattern font(FcFontMatch(config, query.get(), &result));
    const bool is_it = font && has_name(font.get(), FC_FAMILY, *family) && has_style(font.get(), wanted.get());
    return is_it ? std::move(font) : nullptr;
}

bool is_called(const FcPattern* font, const std::string& name) {
    for (const std::string& family : strings_of(font, FC_FAMILY)) {
        for (const std::string& style : strings_of(font, FC_STYLE)) {
            if (same_name(family + style, name)) return true;
        }
    }
    return has_name(font, FC_FULLNAME, name) || has_name(font, FC_POSTSCRIPT_NAME, name);
}

Pattern find_by_full_name(FcConfig* config, const std::string& name) {
    for (const FcPattern* font : fonts_of(config)) {
        if (is_called(font, name)) return duplicate(font);
    }
    return nullptr;
}

}  // namespace

std::optional<InstalledFont> find_installed_font(const std::string& name) {
    const Owned<FcConfig, FcConfigDestroy> config(FcInitLoadConfigAndFonts());
    if (!config) throw Error(ErrorCode::io, "Fontconfig cannot list the installed fonts");
    Pattern font = find_in_family(config.get(), name);
    if (!font) font = find_by_full_name(config.get(), name);
    if (!font || strings_of(font.get(), FC_FILE).empty()) return std::nullopt;
    int index = 0;
    if (FcPatternGetInteger(font.get(), FC_INDEX, 0, &index) != FcResultMatch) index = 0;
    return InstalledFont{strings_of(font.get(), FC_FILE).front(), index & 0xFFFF, index >> 16};
}

}  // namespace glyphspline
