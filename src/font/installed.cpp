// Fontconfig always matches something, so each of its answers is checked against the question.

#include "font/installed.hpp"

#include <fmt/ranges.h>
#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <sstream>
#include <vector>

#include "error/refuse.hpp"
#include "font/data.hpp"
#include "font/design_space.hpp"
#include "font/owned.hpp"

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

bool is_set(const FcPattern* font, const char* property) {
    FcBool value = FcFalse;
    return FcPatternGetBool(font, property, 0, &value) == FcResultMatch && value;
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

using Fonts = std::vector<FcPattern*>;

/// As the fonts spell it, since Fontconfig minds hyphens.
std::optional<std::string> find_family(const Fonts& fonts, const std::string& name) {
    for (const FcPattern* font : fonts) {
        for (std::string& family : strings_of(font, FC_FAMILY)) {
            if (same_name(family, name)) return std::move(family);
        }
    }
    return std::nullopt;
}

/// The member of a family that is most like `wanted`, or the plainest.
Pattern find_in_family(FcConfig* config, Fonts fonts, const std::string& family, const FcPattern* wanted) {
    if (fonts.empty()) return nullptr;  // FcFontSetMatch would crash.
    const Pattern query = duplicate(wanted);
    check_allocation(FcPatternAddString(query.get(), FC_FAMILY, to_fontconfig(family)) &&
                     FcPatternAddBool(query.get(), FC_OUTLINE, FcTrue));
    // FcConfigSubstitute is left out: its aliases are just the stand-ins that are not wanted.
    FcDefaultSubstitute(query.get());
    FcFontSet set{int(fonts.size()), int(fonts.size()), fonts.data()};
    FcFontSet* sets = &set;
    FcResult result = FcResultNoMatch;
    Pattern font(FcFontSetMatch(config, &sets, 1, query.get(), &result));
    const bool is_it = font && has_name(font.get(), FC_FAMILY, family) && has_style(font.get(), wanted);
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

InstalledFont to_installed(const FcPattern* font) {
    int index = 0;
    if (FcPatternGetInteger(font, FC_INDEX, 0, &index) != FcResultMatch) index = 0;
    const std::vector<std::string> files = strings_of(font, FC_FILE);
    return {files.empty() ? "" : files.front(), index & 0xFFFF, index >> 16};
}

/// The fonts that have every property of `wanted`.
Fonts having(const Fonts& all, FcConfig* config, FcPattern* wanted) {
    const Owned<FcObjectSet, FcObjectSetDestroy> keys(FcObjectSetBuild(FC_FILE, FC_INDEX, nullptr));
    const Owned<FcFontSet, FcFontSetDestroy> listed(keys ? FcFontList(config, wanted, keys.get()) : nullptr);
    check_allocation(listed != nullptr);
    // FcPatternEqualSubset crashes on the patterns of a cache.
    const auto key_of = [](const FcPattern* font) {
        const InstalledFont found = to_installed(font);
        return std::tuple(found.path, found.face, found.named_instance);
    };
    std::set<decltype(key_of(nullptr))> chosen;
    for (const FcPattern* font : std::span(listed->fonts, listed->nfont)) chosen.insert(key_of(font));
    Fonts fonts;
    std::ranges::copy_if(all, std::back_inserter(fonts),
                         [&](const FcPattern* font) { return chosen.contains(key_of(font)); });
    return fonts;
}

/// What stands after the family in "Inter:bold:fontvariations=wght=650". FcNameParse passes over what it does not know,
/// and matching over what no font has, so each property is read alone.
struct Properties {
    explicit Properties(const std::string& name) {
        std::istringstream parts(name.substr(std::min(name.find(':'), name.size())));
        for (std::string part; std::getline(parts, part, ':');) {
            if (!part.empty()) add(name, part);
        }
    }

    void add(const std::string& name, const std::string& part) {
        constexpr std::array<std::string_view, 4> of_style{FC_WEIGHT, FC_WIDTH, FC_SLANT, FC_STYLE};
        constexpr std::array<std::string_view, 10> of_drawing{
            FC_SIZE,     FC_PIXEL_SIZE, FC_DPI,        FC_ANTIALIAS,       FC_HINTING,
            FC_AUTOHINT, FC_RGBA,       FC_HINT_STYLE, FC_EMBEDDED_BITMAP, FC_LCD_FILTER};
        const Pattern alone(FcNameParse(to_fontconfig(":" + part)));
        FcPatternIter first;
        if (alone) FcPatternIterStart(alone.get(), &first);
        if (!alone || !FcPatternIterIsValid(alone.get(), &first)) {
            is_understood = false;
            if (part.find('=') == std::string::npos) return;  // It may be a style's name.
            refuse_input("{}: Fontconfig does not understand '{}'", name, part);
        }
        const char* const property = FcPatternIterGetObject(alone.get(), &first);
        if (std::ranges::count(of_drawing, property) > 0) {
            report.warnings.push_back(fmt::format("'{}' chooses no font, and is ignored", part));
        } else if (property == std::string_view(FC_FONT_VARIATIONS)) {
            add_variations(name, part.substr(part.find('=') + 1));
        } else {
            (std::ranges::count(of_style, property) > 0 ? style : others) += ":" + part;
        }
    }

    void add_variations(const std::string& name, const std::string& list) {
        std::istringstream settings(list);
        for (std::string setting; std::getline(settings, setting, ',');) {
            hb_variation_t variation;
            if (!hb_variation_from_string(setting.data(), int(setting.size()), &variation)) {
                refuse_input("{}: expected AXIS=VALUE, such as wght=700, not '{}'", name, setting);
            }
            std::string tag(4, ' ');
            hb_tag_to_string(variation.tag, tag.data());
            variations.push_back({tag, variation.value});
        }
    }

    std::string style;   ///< Fontconfig finds the nearest.
    std::string others;  ///< A font has them or not.
    std::vector<Variation> variations;
    bool is_understood = true;
    Report report;
};

Pattern parsed(const std::string& properties) {
    Pattern pattern(FcNameParse(to_fontconfig(properties)));
    check_allocation(pattern != nullptr);
    return pattern;
}

/// A variable font matches any weight or width within its axes, and is then meant at that place.
std::vector<Variation> variations_for(const FcPattern* font, const FcPattern* style) {
    if (!is_set(font, FC_VARIABLE)) return {};
    const std::string varied = fmt::format("{}", fmt::join(strings_of(font, FC_FONT_VARIATIONS), ","));
    std::vector<Variation> variations;
    double value = 0;
    if (FcPatternGetDouble(style, FC_WEIGHT, 0, &value) == FcResultMatch && varied.find("wght") != varied.npos) {
        variations.push_back({"wght", FcWeightToOpenTypeDouble(value)});
    }
    if (FcPatternGetDouble(style, FC_WIDTH, 0, &value) == FcResultMatch && varied.find("wdth") != varied.npos) {
        variations.push_back({"wdth", value});
    }
    return variations;
}

std::optional<InstalledFont> match_pattern(FcConfig* config, const Fonts& fonts, const std::string& family,
                                           const Properties& properties) {
    if (!properties.is_understood) return std::nullopt;
    const Pattern style = parsed(properties.style);
    const auto match = [&](const std::string& required) {
        return find_in_family(config, required.empty() ? fonts : having(fonts, config, parsed(required).get()), family,
                              parsed(properties.style + required).get());
    };
    Pattern font = match(properties.others);
    if (!font) font = match(properties.others + ":variable=true");
    if (!font) return std::nullopt;
    InstalledFont found = to_installed(font.get());
    found.variations = variations_for(font.get(), style.get());
    std::ranges::copy(properties.variations, std::back_inserter(found.variations));
    found.report = properties.report;
    return found;
}

using Config = Owned<FcConfig, FcConfigDestroy>;
using FontSet = Owned<FcFontSet, FcFontSetDestroy>;

Config load_config() {
    Config config(FcInitLoadConfigAndFonts());
    if (!config) throw Error(ErrorCode::io, "Fontconfig cannot list the installed fonts");
    return config;
}

/// Fontconfig tells the kinds of Chinese by region, where BCP 47 has scripts.
std::string fontconfig_language(std::string tag) {
    for (char& c : tag) c = c == '_' ? '-' : char(FcToLower(c));
    if (tag != "zh" && !tag.starts_with("zh-")) return tag;
    if (tag.ends_with("-hk") || tag.ends_with("-mo")) return "zh-hk";
    return tag.ends_with("-tw") || tag.starts_with("zh-hant") ? "zh-tw" : "zh-cn";
}

/// Every font, the best first by the aliases and rules of the configuration.
FontSet sorted_fonts(FcConfig* config, const Pattern& query, const std::string& family, const std::string& language) {
    // With "und" among the languages, Fontconfig does not add the locale's.
    check_allocation(FcPatternAddString(query.get(), FC_FAMILY, to_fontconfig(family)) &&
                     (language.empty() || FcPatternAddString(query.get(), FC_LANG, to_fontconfig(language))) &&
                     FcPatternAddString(query.get(), FC_LANG, to_fontconfig("und")) &&
                     FcConfigSubstitute(config, query.get(), FcMatchPattern));
    FcDefaultSubstitute(query.get());
    FcResult result = FcResultNoMatch;
    FontSet sorted(FcFontSort(config, query.get(), FcFalse, nullptr, &result));
    if (!sorted) sorted.reset(FcFontSetCreate());
    check_allocation(sorted != nullptr);
    return sorted;
}

/// The first of the families that the generic name stands for to have the properties.
std::optional<InstalledFont> match_generic(FcConfig* config, const Fonts& fonts, const std::string& kind,
                                           const Properties& properties) {
    const FontSet sorted = sorted_fonts(config, parsed(properties.style + properties.others), kind, "");
    std::set<std::string> tried;
    for (const FcPattern* font : std::span(sorted->fonts, sorted->nfont)) {
        const std::vector<std::string> families = strings_of(font, FC_FAMILY);
        if (families.empty() || !tried.insert(families.front()).second) continue;
        std::optional<InstalledFont> found = match_pattern(config, fonts, families.front(), properties);
        if (!found) continue;
        found->report.notes.push_back("Fontconfig chose " + families.front());
        return found;
    }
    return std::nullopt;
}

std::optional<InstalledFont> best_match(FcConfig* config, const Fonts& fonts, const std::string& name) {
    if (const std::optional<std::string> family = find_family(fonts, name.substr(0, name.find(':')))) {
        if (auto found = match_pattern(config, fonts, *family, Properties(name))) return found;
    }
    if (const std::string kind = name.substr(0, name.find(':')); is_generic_family(kind)) {
        return match_generic(config, fonts, kind, Properties(name));
    }
    const auto named = std::ranges::find_if(fonts, [&](const FcPattern* font) { return is_called(font, name); });
    return named == fonts.end() ? std::nullopt : std::optional(to_installed(*named));
}

}  // namespace

bool is_generic_family(const std::string& name) {
    constexpr std::array kinds{"serif",   "sans-serif", "sans",      "monospace", "mono",
                               "cursive", "fantasy",    "system-ui", "emoji",     "math"};
    return std::ranges::any_of(kinds, [&](const char* kind) { return same_name(kind, name); });
}

std::optional<InstalledFont> find_installed_font(const std::string& name,
                                                 const std::function<bool(const InstalledFont&)>& suits) {
    const Config config = load_config();
    const FcFontSet* const set = FcConfigGetFonts(config.get(), FcSetSystem);
    Fonts fonts = set ? Fonts(set->fonts, set->fonts + set->nfont) : Fonts();
    const std::optional<InstalledFont> best = best_match(config.get(), fonts, name);
    for (std::optional<InstalledFont> found = best; found; found = best_match(config.get(), fonts, name)) {
        if (!suits || suits(*found)) return found;
        if (std::erase_if(fonts, [&](const FcPattern* font) { return to_installed(font).path == found->path; }) == 0)
            break;
    }
    return best;
}

bool has_emoji_presentation(char32_t character) {
    const FcCharSet* const emoji = FcLangGetCharSet(to_fontconfig("und-zsye"));
    return emoji && FcCharSetHasChar(emoji, character);
}

struct Substitutes::List {
    Config config = load_config();
    FontSet sorted;
    Fonts fonts;
};

Substitutes::Substitutes(const DocumentInfo& like, const std::string& language) : list_(std::make_unique<List>()) {
    const Pattern style =
        parsed(fmt::format(":weight={}:slant={}", FcWeightFromOpenType(like.weight_class.value_or(400)),
                           like.italic_angle.value_or(0) != 0 ? FC_SLANT_ITALIC : FC_SLANT_ROMAN));
    list_->sorted = sorted_fonts(list_->config.get(), style, like.family_name, fontconfig_language(language));
    // A variable font is listed whole, and again for each of its named instances.
    std::ranges::copy_if(std::span(list_->sorted->fonts, list_->sorted->nfont), std::back_inserter(list_->fonts),
                         [](const FcPattern* font) {
                             return (is_set(font, FC_OUTLINE) || is_set(font, FC_COLOR)) && !is_set(font, FC_VARIABLE);
                         });
}

Substitutes::~Substitutes() = default;

std::size_t Substitutes::size() const {
    return list_->fonts.size();
}

bool Substitutes::has_character(std::size_t index, char32_t character) const {
    FcCharSet* characters = nullptr;
    return FcPatternGetCharSet(list_->fonts[index], FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, character);
}

bool Substitutes::has_color(std::size_t index) const {
    return is_set(list_->fonts[index], FC_COLOR);
}

Font Substitutes::open(std::size_t index) const {
    const InstalledFont found = to_installed(list_->fonts[index]);
    Font font = Font::open(found.path, {found.face});
    if (found.named_instance == 0) return font;
    const DesignSpace space = read_design_space(Font::Data::Lease(font.data())->get());
    if (found.named_instance > std::ssize(space.named_instances)) return font;
    FontOptions options{found.face};
    for (std::size_t i = 0; i < space.axes.size(); ++i) {
        options.variations.push_back({space.axes[i].tag, space.named_instances[found.named_instance - 1][i]});
    }
    return Font::open(found.path, options);
}

}  // namespace glyphspline
