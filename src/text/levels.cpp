// Embedding levels by the Unicode Bidirectional Algorithm (UAX #9), through FriBidi.

#include "text/levels.hpp"

#include <fmt/format.h>
#include <fribidi.h>

#include <algorithm>

#include "error/refuse.hpp"
#include "font/owned.hpp"

namespace glyphspline {
namespace {

bool opens_isolate(FriBidiCharType type) {
    return FRIBIDI_IS_ISOLATE(type) && type != FRIBIDI_TYPE_PDI;
}

/// FriBidi's time grows as the square of their number, and its stack in step with it.
constexpr std::ptrdiff_t max_openings = 2000;

void check_openings(std::span<const FriBidiCharType> types, std::span<const FriBidiBracketType> brackets) {
    const auto is_open = [](FriBidiBracketType bracket) { return FRIBIDI_IS_BRACKET_OPEN(bracket); };
    const std::ptrdiff_t count = std::ranges::count_if(brackets, is_open) + std::ranges::count_if(types, opens_isolate);
    if (count <= max_openings) return;
    refuse_too_large(
        "a paragraph of mixed directions opens {} brackets or isolates, and the limit is {}: "
        "break it into lines",
        count, max_openings);
}

/// FriBidi 1.0.8 writes outside its arrays once a level passes 125, and each step down adds at most 2.
constexpr std::size_t max_depth = 60;

/// Follows rules X2 to X7 of UAX #9.
void check_depth(std::span<const FriBidiCharType> types) {
    std::vector<FriBidiCharType> open;
    for (const FriBidiCharType type : types) {
        if (type == FRIBIDI_TYPE_PDF) {
            if (!open.empty() && !opens_isolate(open.back())) open.pop_back();
        } else if (type == FRIBIDI_TYPE_PDI) {
            const auto isolate = std::find_if(open.rbegin(), open.rend(), opens_isolate);
            if (isolate != open.rend()) open.erase(isolate.base() - 1, open.end());
        } else if (FRIBIDI_IS_EXPLICIT(type) || opens_isolate(type)) {
            open.push_back(type);
        }
        if (open.size() <= max_depth) continue;
        refuse_too_large("the text's direction controls are nested too deep: the limit is {}", max_depth);
    }
}

bool changes_direction(FriBidiCharType type) {
    return FRIBIDI_IS_RTL(type) || FRIBIDI_IS_ARABIC(type) || FRIBIDI_IS_EXPLICIT(type) || FRIBIDI_IS_ISOLATE(type);
}

}  // namespace

bool resolve_levels(std::u32string_view text, Direction direction, std::span<FriBidiLevel> levels) {
    if (text.empty()) return direction == Direction::right_to_left;
    const auto* characters = reinterpret_cast<const FriBidiChar*>(text.data());
    const int count = int(text.size());
    std::vector<FriBidiCharType> types(count);
    fribidi_get_bidi_types(characters, count, types.data());
    if (direction != Direction::right_to_left && std::ranges::none_of(types, changes_direction)) return false;

    std::vector<FriBidiBracketType> brackets(count);
    fribidi_get_bracket_types(characters, count, types.data(), brackets.data());
    check_openings(types, brackets);
    check_depth(types);
    FriBidiParType base = FRIBIDI_PAR_ON;
    if (direction != Direction::automatic) {
        base = direction == Direction::right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    }
    check_allocation(fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &base, levels.data()));
    return FRIBIDI_IS_RTL(base);
}

}  // namespace glyphspline
