#include "cli/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <numeric>
#include <set>

#include "cli/console.hpp"
#include "error/refuse.hpp"
#include "formats/text.hpp"

namespace glyphspline::cli {
namespace {

using Found = std::optional<std::uint32_t>;

/// Finds glyphs in a font or a document alike.
class Catalogue {
public:
    explicit Catalogue(const Input& input) : font_(input.font ? &*input.font : nullptr) {
        for (std::uint32_t i = 0; !font_ && i < input.document->glyphs.size(); ++i) {
            const Glyph& glyph = input.document->glyphs[i];
            for (const char32_t character : glyph.unicodes) characters_.emplace(character, i);
            names_.emplace(label(glyph), i);
            ids_.emplace(glyph.id.value_or(i), i);
        }
    }

    [[nodiscard]] Found character(char32_t code) const {
        return font_ ? font_->find_character(code) : find(characters_, code);
    }
    [[nodiscard]] Found name(const std::string& text) const {
        return font_ ? font_->find_name(text) : find(names_, text);
    }
    [[nodiscard]] Found id(std::uint32_t number) const { return font_ ? number : find(ids_, number); }

    [[nodiscard]] int last_id() const {
        if (font_) return int(font_->info().glyph_count) - 1;
        return ids_.empty() ? 0 : int(std::min<std::uint32_t>(ids_.rbegin()->first, INT_MAX));
    }

private:
    static Found find(const auto& map, const auto& key) {
        const auto found = map.find(key);
        return found == map.end() ? Found() : found->second;
    }

    const Font* font_;
    std::map<char32_t, std::uint32_t> characters_;
    std::map<std::string, std::uint32_t> names_;
    std::map<std::uint32_t, std::uint32_t> ids_;
};

std::u32string text_characters(const Argument& argument) {
    std::u32string characters;
    for (std::string_view rest = argument.text; !rest.empty();) {
        const std::optional<char32_t> character = take_utf8(rest);
        if (!character) argument.refuse("text in UTF-8");
        if (*character != '\n' && *character != '\r') characters += *character;
    }
    return characters;
}

int code_point(const Argument& argument) {
    const std::string text = lower_case(argument.text);
    const char* const end = text.data() + text.size();
    const std::size_t prefix = text.starts_with("u+") || text.starts_with("0x") ? 2 : 0;
    std::uint32_t code = 0;
    const auto read = std::from_chars(text.data() + prefix, end, code, 16);
    if (read.ec != std::errc() || read.ptr != end || code > 0x10FFFF) argument.refuse("a code point, such as U+E9");
    return int(code);
}

std::u32string listed_characters(const Argument& argument) {
    const std::vector<int> codes = argument.ranges(code_point);
    return {codes.begin(), codes.end()};
}

class Selection {
public:
    explicit Selection(const Input& input) : input_(input), catalogue_(input) {}

    void add(const Argument& option) {
        if (option.name == "--text") add_characters(text_characters(option));
        if (option.name == "--unicodes") add_characters(listed_characters(option));
        if (option.name == "--glyphs") add_names(option);
        if (option.name == "--glyph-ids") add_ids(option);
    }

    std::vector<std::uint32_t> finish() {
        if (chosen_.empty())
            refuse(missing_.empty() ? "no glyph is chosen" : "no glyph for " + describe_characters(missing_));
        if (!missing_.empty()) warn(fmt::format("{}: no glyph for {}", input_.name, describe_characters(missing_)));
        return std::move(chosen_);
    }

private:
    [[noreturn]] void refuse(const std::string& cause) const { refuse_missing("{}: {}", input_.name, cause); }

    bool take(Found glyph) {
        if (glyph && taken_.insert(*glyph).second) chosen_.push_back(*glyph);
        return glyph.has_value();
    }

    void add_characters(const std::u32string& characters) {
        for (const char32_t character : characters) {
            if (!take(catalogue_.character(character))) missing_.insert(character);
        }
    }

    void add_names(const Argument& option) {
        for (const std::string_view name : split(option.text, ",")) {
            if (!take(catalogue_.name(std::string(name)))) refuse("no glyph is named " + excerpt(name));
        }
    }

    /// A document may hold only some of a range.
    void add_ids(const Argument& option) {
        for (const int id : option.integers(0, catalogue_.last_id())) take(catalogue_.id(id));
        for (const std::string_view range : split(option.text, ", ")) {
            const auto exists = [&](int id) { return catalogue_.id(id).has_value(); };
            if (std::ranges::none_of(option.part(range).integers(0, INT_MAX), exists)) {
                refuse(fmt::format("no glyph has the id {}", range));
            }
        }
    }

    const Input& input_;
    Catalogue catalogue_;
    std::vector<std::uint32_t> chosen_;
    std::set<std::uint32_t> taken_;
    std::set<char32_t> missing_;
};

}  // namespace

OptionGroup selection_group() {
    return {"Choosing glyphs",
            {{"--text", "STR", "The glyphs of these characters"},
             {"--unicodes", "LIST", "The glyphs of these code points, such as U+20-7E,U+E9"},
             {"--glyphs", "NAMES", "Glyphs by name, such as a,b,ampersand"},
             {"--glyph-ids", "LIST", "Glyphs by id, such as 0-99,120"},
             face_option,
             variations_option}};
}

bool selects_glyphs(const Arguments& arguments) {
    return arguments.any_of({"--text", "--unicodes", "--glyphs", "--glyph-ids"}) != nullptr;
}

std::vector<std::uint32_t> selected_glyphs(const Arguments& arguments, const Input& input) {
    if (!selects_glyphs(arguments)) {
        const std::size_t in_document = input.document ? input.document->glyphs.size() : 1;
        std::vector<std::uint32_t> all(input.font ? input.font->info().glyph_count : in_document);
        std::iota(all.begin(), all.end(), 0);
        return all;
    }
    if (!input.point_lists.empty()) refuse("{}: a {} has no glyphs to choose", input.name, input.format);
    Selection selection(input);
    for (const Argument& option : arguments.in_order()) selection.add(option);
    return selection.finish();
}

std::vector<std::size_t> typed_order(const Arguments& arguments, std::span<const Glyph> chosen) {
    std::map<char32_t, std::size_t> indices;
    for (std::size_t index = 0; index < chosen.size(); ++index) {
        for (const char32_t character : chosen[index].unicodes) indices.emplace(character, index);
    }
    std::vector<std::size_t> order;
    std::size_t next = 0;  // Glyphs are chosen in the order of their first mention.
    for (const Argument& option : arguments.in_order()) {
        if (option.name != "--text") continue;
        for (const char32_t character : text_characters(option)) {
            const auto found = indices.find(character);
            if (found == indices.end()) continue;
            if (found->second < next) order.push_back(found->second);
            while (next <= found->second) order.push_back(next++);
        }
    }
    while (next < chosen.size()) order.push_back(next++);
    return order;
}

}  // namespace glyphspline::cli
