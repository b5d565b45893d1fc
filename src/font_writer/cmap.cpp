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

}  // namespace

std::string character_map_table(const std::vector<Slot>& slots) {
    // Format 4 holds the basic plane, as far as its 16-bit length allows. Format 12 holds everything.
    constexpr std::size_t most_basic_runs = 8188;
    const std::vector<Run> runs = runs_of(slots);
    std::size_t basic = 0;
    while (basic < std::min(runs.size(), most_basic_runs) && runs[basic].last < 0xFFFF) ++basic;
    const std::string narrow = format_4({runs.begin(), runs.begin() + std::ptrdiff_t(basic)});
    const bool needs_wide = basic < runs.size();

    const std::size_t count = needs_wide ? 4 : 2;
    std::string bytes = words16({0, count});
    const auto add_record = [&](int platform, int encoding, std::size_t offset) {
        append16(bytes, {platform, encoding});
        append(bytes, 4 + 8 * count + offset, 4);
    };
    add_record(0, 3, 0);
    if (needs_wide) add_record(0, 4, narrow.size());
    add_record(3, 1, 0);
    if (needs_wide) add_record(3, 10, narrow.size());
    return bytes + narrow + (needs_wide ? format_12(runs) : "");
}

}  // namespace glyphspline::font_writer
