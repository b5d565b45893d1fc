#include "font/accent_index.hpp"

#include <fmt/format.h>
#include <hb.h>

#include <algorithm>

#include "error/lists.hpp"
#include "font/copies.hpp"
#include "font/subglyphs.hpp"
#include "spline/composites.hpp"

namespace glyphspline {
namespace {

struct Accent {
    std::string_view name;  ///< As the Adobe Glyph List ends the names of letters.
    char32_t combining;
    char32_t spacing;
};

// A name comes before any other that it ends with.
constexpr Accent accents[] = {
    {"grave", 0x300, 0x60},   {"acute", 0x301, 0xB4},  {"circumflex", 0x302, 0x2C6},   {"tilde", 0x303, 0x2DC},
    {"macron", 0x304, 0xAF},  {"breve", 0x306, 0x2D8}, {"dotaccent", 0x307, 0x2D9},    {"dieresis", 0x308, 0xA8},
    {"hookabove", 0x309, 0},  {"ring", 0x30A, 0x2DA},  {"hungarumlaut", 0x30B, 0x2DD}, {"caron", 0x30C, 0x2C7},
    {"horn", 0x31B, 0},       {"dotbelow", 0x323, 0},  {"commaaccent", 0x326, 0xF6C3}, {"cedilla", 0x327, 0xB8},
    {"ogonek", 0x328, 0x2DB}, {"tonos", 0x301, 0x384}, {"dot", 0x307, 0xB7},           {"slash", 0x338, 0},
    {"bar", 0x335, 0},
};

/// Under an accent these lose their dots.
constexpr std::pair<char32_t, char32_t> dotless_forms[] = {{'i', 0x131}, {'j', 0x237}, {0x456, 0x131}, {0x458, 0x237}};

std::pair<std::string, std::string> stem_and_suffix(const std::string& name) {
    const std::size_t dot = std::min(name.find('.', 1), name.size());
    return {name.substr(0, dot), name.substr(dot)};
}

std::string folded_stem(const std::string& name) {
    std::string stem = stem_and_suffix(name).first;
    for (char& letter : stem) letter = letter >= 'A' && letter <= 'Z' ? char(letter - 'A' + 'a') : letter;
    return stem;
}

/// Coordinates in CFF are sums of steps, which may each be rounded. A fit's bound leaves no room for that.
double linking_slack(const Glyph& glyph, const Glyph& base) {
    Box box;
    for (const Bezier& segment : to_beziers(base)) box.include(control_box(segment));
    return (glyph.error_bound ? 1e-12 : 5e-5) * box.longer_side();
}

}  // namespace

AccentIndex::AccentIndex(std::span<const Glyph> glyphs) {
    for (const Glyph& glyph : glyphs) add(glyph);
}

AccentIndex::AccentIndex(const Font& font) {
    for (std::uint32_t id = 0; id < font.info().glyph_count; ++id) add(identity_of(font, id));
}

void AccentIndex::add(const Glyph& glyph) {
    const std::size_t index = glyphs_.size();
    const std::string& name = glyphs_.emplace_back(Identity{label(glyph), glyph.unicodes}).name;
    if (!by_name_.emplace(name, index).second) return;  // No component could name it.
    for (const char32_t character : glyph.unicodes) by_character_.emplace(character, index);
    by_stem_.emplace(folded_stem(name), index);
}

std::optional<std::size_t> AccentIndex::find(const std::string& name) const {
    const auto found = by_name_.find(name);
    return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

void AccentIndex::add_base(const std::string& stem, const std::string& suffix, Candidates& found) const {
    const auto add_named = [&](const std::string& name) {
        if (const std::optional<std::size_t> base = find(name)) found.bases.push_back(*base);
    };
    const auto add_forms = [&](const std::string& name) {
        if (!suffix.empty()) add_named(name + suffix);
        add_named(name);
    };
    add_forms(stem);
    const auto plain = by_name_.find(stem);
    for (const auto& [dotted, dotless] : dotless_forms) {
        if (plain == by_name_.end() || std::ranges::count(glyphs_[plain->second].unicodes, dotted) == 0) continue;
        if (const auto form = by_character_.find(dotless); form != by_character_.end())
            add_forms(glyphs_[form->second].name);
    }
}

void AccentIndex::add_mark(char32_t mark, Candidates& found) const {
    std::vector<std::string> stems{fmt::format("uni{:04x}", std::uint32_t(mark))};
    const auto add_character = [&](char32_t character) {
        const auto glyph = by_character_.find(character);
        if (glyph != by_character_.end()) stems.push_back(folded_stem(glyphs_[glyph->second].name));
    };
    add_character(mark);
    for (const auto& [name, combining, spacing] : accents) {
        if (combining != mark) continue;
        for (const char* ending : {"", "comb", "cmb"}) stems.push_back(std::string(name) + ending);
        if (spacing != 0) add_character(spacing);
    }
    for (const std::string& stem : stems) {
        const auto [first, last] = by_stem_.equal_range(stem);
        for (auto glyph = first; glyph != last; ++glyph) {
            if (std::ranges::count(found.marks, glyph->second) == 0) found.marks.push_back(glyph->second);
        }
    }
}

void AccentIndex::add_by_character(char32_t character, const std::string& suffix, Candidates& found) const {
    hb_codepoint_t base = character;
    hb_codepoint_t mark = 0;
    while (hb_unicode_decompose(hb_unicode_funcs_get_default(), base, &base, &mark)) {
        if (const auto glyph = by_character_.find(base); glyph != by_character_.end())
            add_base(glyphs_[glyph->second].name, suffix, found);
        if (mark != 0) add_mark(mark, found);
    }
}

void AccentIndex::add_by_name(std::string stem, const std::string& suffix, Candidates& found) const {
    if (stem.find('_') != std::string::npos) {  // A ligature.
        for (std::size_t start = 0, end = 0; start < stem.size(); start = end + 1) {
            end = std::min(stem.find('_', start), stem.size());
            add_base(stem.substr(start, end - start), suffix, found);
        }
        return;
    }
    const auto ends_stem = [&](const Accent& accent) { return stem != accent.name && stem.ends_with(accent.name); };
    for (const Accent* accent = nullptr; (accent = std::ranges::find_if(accents, ends_stem)) != std::end(accents);) {
        stem.resize(stem.size() - accent->name.size());
        add_base(stem, suffix, found);
        add_mark(accent->combining, found);
    }
}

AccentIndex::Candidates AccentIndex::candidates(std::size_t index) const {
    const auto [stem, suffix] = stem_and_suffix(glyphs_[index].name);
    Candidates found;
    for (const char32_t character : glyphs_[index].unicodes) add_by_character(character, suffix, found);
    if (const auto plain = by_name_.find(stem); plain != by_name_.end() && plain->second != index) {
        found.bases.push_back(plain->second);
        for (const char32_t character : glyphs_[plain->second].unicodes) add_by_character(character, suffix, found);
    }
    add_by_name(stem, suffix, found);
    std::erase(found.bases, index);
    std::erase(found.marks, index);
    return found;
}

AccentIndex::Linked AccentIndex::link(Glyph glyph, std::size_t index,
                                      const std::function<Glyph(std::size_t)>& glyph_at) const {
    constexpr std::size_t most_contours = 200;  // The search is cubic in them, and letters have a few.
    // A copy in one master need not be one in the others.
    if (!glyph.components.empty() || !glyph.masters.empty() || glyph.contours.size() > most_contours)
        return {std::move(glyph)};
    Linked linked{decompose(std::move(glyph))};
    const auto try_each = [&](const std::vector<std::size_t>& indices) {
        for (const std::size_t i : indices) {
            if (!has_own_contours(linked.glyph)) return;
            const Glyph base = glyph_at(i);
            if (!base.masters.empty()) continue;
            // A copy of a whole glyph could close a cycle, unless that glyph can have no base of its own.
            if (base.contours.size() >= linked.glyph.contours.size() &&
                (!base.components.empty() || !candidates(i).bases.empty())) {
                continue;
            }
            if (link_copy(linked.glyph, base, {glyphs_[i].name}, linking_slack(linked.glyph, base)))
                linked.bases.push_back(i);
        }
    };
    const auto [bases, marks] = candidates(index);
    try_each(bases);
    if (!linked.bases.empty()) try_each(marks);
    return linked;
}

Document link_accents(Document document) {
    std::vector<Glyph>& glyphs = document.glyphs;
    const AccentIndex index(glyphs);
    drop_stale_components(glyphs);
    for (std::size_t i = 0; i < glyphs.size(); ++i)
        glyphs[i] = index.link(std::move(glyphs[i]), i, [&](std::size_t base) { return glyphs[base]; }).glyph;
    return rebuild_components(std::move(document));  // A base that was linked later may have reordered its contours.
}

std::string unlinked_accents_warning(const std::vector<std::string>& names) {
    return fmt::format("a base glyph has changed, but not its copies in {}; --link-accents makes them follow",
                       some_of(names));
}

}  // namespace glyphspline
