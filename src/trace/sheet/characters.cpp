#include "trace/sheet/characters.hpp"

#include <hb.h>

#include "error/refuse.hpp"
#include "error/utf8.hpp"

namespace glyphspline::tracing {
namespace {

using enum Proportions::Footing;

/// Pairing them with letters takes time with the square of their number.
constexpr std::size_t max_characters = 2000;

struct HeightClass {
    std::u32string_view members;
    double bottom;
    double top;
    Proportions::Footing footing;
};

constexpr double overshoot = 0.015;

constexpr HeightClass height_classes[] = {
    {U"ABDEFHIKLMNPRTVWXYZÆÐÞŁĐАБВГЕЖИКЛМНПРТХЧШЪЫЬЯΑΒΓΔΕΖΗΙΚΛΜΝΞΠΡΣΤΥΦΧΨΩ", 0, 1, stands},
    {U"CGOSUØŒЗОСУФЭЮΘΟ68!?", -overshoot, 1, stands},
    {U"bdhklßðłđбδθλ", 0, 1.05, stands},
    {U"i", 0, 0.98, stands},
    {U"t", -overshoot, 0.88, stands},
    {U"mnrvwxzıвгжиклмнптхчшъыьяικνπτ:", 0, usual_x_height, stands},
    {U"aceosuæøœаезосэюαεουσω", -overshoot, usual_x_height, stands},
    {U".…", -overshoot, 0.16, stands},
    {U"fJ01234579#&%€£", 0, 1, may_stand},  // Italics and old-style figures descend.
    {U"gpqyруγημρςφχ", -0.3, usual_x_height, floats},
    {U"jþфβζξψ", -0.3, 1, floats},
    {U"QДЦЩ$@/\\", -0.13, 1, floats},
    {U"дцщ;", -0.2, usual_x_height, floats},
    {U"()[]{}|§", -0.22, 1.05, floats},
    {U"¡¿", -0.3, usual_x_height, floats},
    {U",‚„", -0.2, 0.16, floats},
    {U"'\"‘’“”°", 0.66, 1.03, floats},
    {U"*^", 0.52, 1.02, floats},
    {U"`´", 0.82, 1.07, floats},
    {U"-–—−", 0.33, 0.43, floats},
    {U"~·•", 0.33, 0.53, floats},
    {U"=", 0.25, 0.6, floats},
    {U"+<>×÷«»‹›", 0.1, 0.72, floats},
    {U"_", -0.22, -0.13, floats},
};

constexpr std::pair<std::u32string_view, double> width_classes[] = {
    {U"!|.,:;'‘’‚·¡iılI", 0.23},
    {U"jfrtJ1()[]{}/\\-`´\"“”„°•‹›ł", 0.42},
    {U"MWmw@%ÆŒæœЖШЩЮЫМжшщю—…", 1.15},
};

constexpr std::u32string_view in_parts = U"ij!?:;=\"%“”„«»…÷¡¿ыЫΞΘ";
constexpr std::u32string_view with_counters =
    U"ABDOPQRabdegopq04689&@#%ÆÐÞØŒæðþøœАБВДОРФЪЫЬЮЯабвдеорфъыьюяΑΒΔΘΟΡΦαβδθορσφ";

bool is_member(char32_t code, std::u32string_view members) {
    return members.find(code) != std::u32string_view::npos;
}

Proportions proportions_of(char32_t code) {
    hb_unicode_funcs_t* const unicode = hb_unicode_funcs_get_default();
    if (hb_codepoint_t base = 0, mark = 0; hb_unicode_decompose(unicode, code, &base, &mark)) {
        constexpr double accent_height = 0.28;
        const bool is_above = hb_unicode_combining_class(unicode, mark) >= HB_UNICODE_COMBINING_CLASS_ABOVE;
        Proportions usual = proportions_of(base == U'i' && is_above ? U'ı' : char32_t(base));
        if (mark == 0) return usual;
        usual.has_parts = true;
        if (is_above) usual.top += accent_height;
        if (!is_above) usual.bottom -= accent_height, usual.footing = floats;
        return usual;
    }
    Proportions usual;
    for (const auto& [members, bottom, top, footing] : height_classes) {
        if (is_member(code, members)) usual = {.bottom = bottom, .top = top, .footing = footing, .is_known = true};
    }
    usual.has_parts = is_member(code, in_parts);
    usual.has_counter = is_member(code, with_counters);
    if (hb_unicode_general_category(unicode, code) == HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER) usual.width = 0.87;
    for (const auto& [members, width] : width_classes) {
        if (is_member(code, members)) usual.width = width;
    }
    return usual;
}

bool is_blank(char32_t code) {
    const hb_unicode_general_category_t category = hb_unicode_general_category(hb_unicode_funcs_get_default(), code);
    return category == HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR || category == HB_UNICODE_GENERAL_CATEGORY_CONTROL ||
           category == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

}  // namespace

std::vector<Character> read_characters(std::string_view text) {
    std::vector<Character> characters;
    std::size_t line = 0;
    for (char32_t previous = 0; !text.empty();) {
        const std::optional<char32_t> code = take_utf8(text);
        if (!code) refuse("the text is not UTF-8");
        hb_codepoint_t composed = 0;
        if (is_blank(*code)) {
            if ((code == U'\n' || code == U'\r') && !characters.empty()) line = characters.back().line + 1;
            previous = 0;
        } else if (previous != 0 && hb_unicode_compose(hb_unicode_funcs_get_default(), previous, *code, &composed)) {
            previous = characters.back().code = composed;
        } else {
            if (characters.size() == max_characters)
                refuse_too_large("the text has more than {} characters: trace it as several sheets", max_characters);
            previous = characters.emplace_back(Character{*code, line}).code;
        }
    }
    if (characters.empty()) refuse("the text has no characters");
    for (Character& character : characters) character.usual = proportions_of(character.code);
    return characters;
}

}  // namespace glyphspline::tracing
