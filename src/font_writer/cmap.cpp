#include <bit>
#include <map>

#include "font/bytes.hpp"
#include "font_writer/tables.hpp"

namespace glyphspline::font_writer {
namespace {

/// Characters in a row whose glyphs are in a row too.
struct Run {
    char32_t first;
    char32_t last;
    std::uint32_t glyph;
};

std::vector<Run> runs_of(const std::vector<Slot>& slots) {
    std::map<char32_t, std::uint32_t> glyphs;
    for (std::uint32_t id = 1; id < slots.size(); ++id) {
        for (const char32_t character : slots[id].unicodes) glyphs.emplace(character, id);
    }
    std::vector<Run> runs;
    for (const auto& [character, id] : glyphs) {
        const bool goes_on = !runs.empty() && runs.back().last + 1 == character &&
                             runs.back().glyph + (character - runs.back().first) == id;
        if (!goes_on) runs.push_back({character, character, id});
        runs.back().last = character;
    }
    return runs;
}

std::string format_4(std::vector<Run> runs) {
    runs.push_back({0xFFFF, 0xFFFF, 0});
    const std::size_t count = runs.size();
    const std::size_t search = std::bit_floor(count);
    std::string bytes =
        words16({4, 16 + 8 * count, 0, 2 * count, 2 * search, std::countr_zero(search), 2 * (count - search)});
    for (const Run& run : runs) append16(bytes, {run.last});
    append16(bytes, {0});
    for (const Run& run : runs) append16(bytes, {run.first});
    for (const Run& run : runs) append16(bytes, {run.glyph - run.first});
    return bytes + std::string(2 * count, '\0');
}

std::string format_12(const std::vector<Run>& runs) {
    std::string bytes = words16({12, 0});
    for (const Word word : {Word(16 + 12 * runs.size()), Word(0), Word(runs.size())}) append(bytes, word, 4);
    for (const Run& run : runs) {
        for (const Word word : {Word(run.first), Word(run.last), Word(run.glyph)}) append(bytes, word, 4);
    }
    return bytes;
}

/// By platform and encoding.
using Encodings = std::map<std::pair<int, int>, std::string_view>;

/// Those for variation sequences, symbols and older encodings.
Encodings other_subtables(std::string_view cmap) {
    constexpr int variation_sequences = 14;
    Encodings subtables;
    for (int i = 0; !cmap.empty() && i < read16(cmap, 2); ++i) {
        const int platform = read16(cmap, 4 + 8 * i);
        const int encoding = read16(cmap, 6 + 8 * i);
        const std::string_view bytes = from(cmap, read(cmap, 8 + 8 * i, 4));
        const int format = read16(bytes, 0);
        const bool is_unicode = platform == 0 || (platform == 3 && (encoding == 1 || encoding == 10));
        if (is_unicode && format != variation_sequences) continue;
        const std::size_t length =
            format < 8 ? read(bytes, 2, 2) : read(bytes, format == variation_sequences ? 2 : 4, 4);
        subtables[{platform, encoding}] = bytes.substr(0, length);
    }
    return subtables;
}

}  // namespace

std::string character_map_table(const std::vector<Slot>& slots, std::string_view old) {
    // Format 4 holds the basic plane, as far as its 16-bit length allows. Format 12 holds everything.
    constexpr std::size_t most_basic_runs = 8188;
    const std::vector<Run> runs = runs_of(slots);
    std::size_t basic = 0;
    while (basic < std::min(runs.size(), most_basic_runs) && runs[basic].last < 0xFFFF) ++basic;
    const std::string narrow = format_4({runs.begin(), runs.begin() + std::ptrdiff_t(basic)});
    const std::string wide = basic < runs.size() ? format_12(runs) : "";

    Encodings subtables = other_subtables(old);
    subtables[{0, 3}] = subtables[{3, 1}] = narrow;
    if (!wide.empty()) subtables[{0, 4}] = subtables[{3, 10}] = wide;
    std::string records = words16({0, subtables.size()});
    std::string bodies;
    std::map<std::string_view, std::size_t> offsets;
    for (const auto& [key, bytes] : subtables) {
        const auto [known, is_new] = offsets.emplace(bytes, 4 + 8 * subtables.size() + bodies.size());
        if (is_new) bodies += bytes;
        append16(records, {key.first, key.second});
        append(records, known->second, 4);
    }
    return records + bodies;
}

}  // namespace glyphspline::font_writer
