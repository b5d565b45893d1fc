#include "text/fallback.hpp"

#include <algorithm>
#include <set>

#include "error/refuse.hpp"
#include "font/color.hpp"
#include "formats/text.hpp"
#include "text/clusters.hpp"

namespace glyphspline {
namespace {

bool paints_in_color(const Shaper& shaper) {
    const std::optional<Font>& font = shaper.typeface().font();
    return font && has_color(*font);
}

}  // namespace

void Fallback::add(const std::string& name) {
    if (system) refuse("the installed fonts are the last fallback, so {} cannot follow them", excerpt(name));
    if (is_generic_family(name)) family = name;
    system = name == "system" || is_generic_family(name);
    if (!system) typefaces.push_back(Typeface::open(name));
}

TypefaceChooser::TypefaceChooser(const Typeface& first, const LayoutOptions& options) : options_(options) {
    chosen_.push_back(&given_.emplace_back(first, options.shaping));
    for (const Typeface& typeface : options.fallback.typefaces) given_.emplace_back(typeface, options.shaping);
}

std::vector<std::size_t> TypefaceChooser::choose(std::u32string_view text) {
    std::vector<std::size_t> numbers;
    if (given_.size() == 1 && !options_.fallback.system) numbers.resize(text.size());
    while (numbers.size() < text.size()) {
        const std::u32string_view cluster = first_cluster(text.substr(numbers.size()));
        numbers.insert(numbers.end(), cluster.size(), number_for(cluster, numbers.empty() ? 0 : numbers.back()));
    }
    return numbers;
}

std::size_t TypefaceChooser::number_for(std::u32string_view cluster, std::size_t previous) {
    if (cluster == U"\t") cluster = U" ";
    const auto [entry, is_new] = numbers_.try_emplace(std::u32string(cluster) + char32_t(previous));
    if (!is_new) return entry->second;
    Shaper* found = find(cluster, shaper(previous));
    if (!found && cluster.size() > 1) found = find(cluster.substr(0, 1), shaper(previous));
    if (!found) return 0;
    entry->second = std::ranges::find(chosen_, found) - chosen_.begin();
    if (entry->second == chosen_.size()) chosen_.push_back(found);
    return entry->second;
}

/// Many text fonts have plain forms of some emoji. Those serve for a lone character if the font was asked for by name.
/// Punctuation that no such font has stays in the font of its sentence.
Shaper* TypefaceChooser::find(std::u32string_view cluster, Shaper& previous) {
    const bool is_sequence = is_emoji_sequence(cluster);
    Shaper* found = find_given(cluster, is_sequence && options_.fallback.color);
    if (!found && is_emoji(cluster)) found = find_installed(cluster, true);
    if (!found && is_sequence) found = find_given(cluster, false);
    if (!found && is_common_to_scripts(cluster) && !paints_in_color(previous) && previous.covers(cluster))
        found = &previous;
    return found ? found : find_installed(cluster, false);
}

Shaper* TypefaceChooser::find_given(std::u32string_view cluster, bool needs_color) {
    for (Shaper& shaper : given_) {
        if ((!needs_color || paints_in_color(shaper)) && shaper.covers(cluster)) return &shaper;
    }
    return nullptr;
}

Shaper* TypefaceChooser::find_installed(std::u32string_view cluster, bool needs_color) {
    if (!options_.fallback.system) return nullptr;
    if (!substitutes_) {
        DocumentInfo like = given_.front().typeface().info();
        if (!options_.fallback.family.empty()) like.family_name = options_.fallback.family;
        substitutes_.emplace(like, options_.shaping.language);
    }
    for (std::size_t index = 0; index < substitutes_->size(); ++index) {
        const auto is_listed = [&](char32_t c) { return is_ignorable(c) || substitutes_->has_character(index, c); };
        const bool is_color = substitutes_->has_color(index);
        if (is_color ? !options_.fallback.color : needs_color) continue;
        if (!substitutes_->has_character(index, cluster.front()) || !std::ranges::all_of(cluster, is_listed)) continue;
        // A colour font that we cannot paint may have nothing but blank outlines.
        Shaper* const shaper = open_installed(index);
        if (shaper && (!is_color || paints_in_color(*shaper)) && shaper->covers(cluster)) return shaper;
    }
    return nullptr;
}

/// One damaged font on the machine must not stop the text.
Shaper* TypefaceChooser::open_installed(std::size_t index) {
    const auto [entry, is_new] = installed_.try_emplace(index);
    try {
        if (is_new) entry->second.emplace(Typeface(substitutes_->open(index)), options_.shaping);
    } catch (const Error& error) {
        unopened_.warnings.push_back(fmt::format("an installed font is passed over: {}", error.what()));
    }
    return entry->second ? &*entry->second : nullptr;
}

std::vector<Typeface> TypefaceChooser::typefaces() const {
    std::vector<Typeface> typefaces;
    for (const Shaper* shaper : chosen_) typefaces.push_back(shaper->typeface());
    return typefaces;
}

Report TypefaceChooser::report() const {
    std::vector<std::set<char32_t>> characters(chosen_.size());
    for (const auto& [cluster, number] : numbers_) characters[number].insert(cluster.front());
    Report all = unopened_;
    for (std::size_t number = 1; number < chosen_.size(); ++number) {
        const Typeface& typeface = chosen_[number]->typeface();
        all.notes.push_back(
            fmt::format("falls back on {} for {}", typeface.name(), describe_characters(characters[number])));
        all += typeface.report();
    }
    return all;
}

}  // namespace glyphspline
