// A font's pair kerning, measured and not parsed: HarfBuzz positions each pair in a copy of the font that substitutes
// nothing and whose advances are all zero, so any gap that it leaves is kerning. That covers GPOS, `kern` and `kerx`,
// each script's own lookups, and variations.

#include "font/kerning.hpp"

#include <freetype/tttags.h>
#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "error/refuse.hpp"
#include "font/bytes.hpp"
#include "font/counterpart.hpp"
#include "font/data.hpp"
#include "font/harfbuzz.hpp"
#include "font/script.hpp"
#include "font/threads.hpp"

namespace glyphspline {
namespace {

/// Glyphs are typed as private-use characters, from this one on.
constexpr hb_codepoint_t first_glyph_code = 0xF0000;

/// It stands between pairs. No font has this glyph.
constexpr hb_codepoint_t separator = 0xFFFF;

using GlyphIdSet = Owned<hb_set_t, hb_set_destroy>;

struct KernedGlyph {
    std::string name;
    std::uint32_t id = 0;
    hb_script_t script = HB_SCRIPT_INVALID;
};

Owned<hb_font_t, hb_font_destroy> kerning_font(hb_font_t* whole) {
    const HarfBuzzFace face = without_tables<TTAG_GSUB, TTAG_morx, TTAG_mort, TTAG_trak>(
        HarfBuzzFace(hb_face_reference(hb_font_get_face(whole))));
    auto font = created(hb_font_create(face.get()));
    unsigned axis_count = 0;
    const int* const location = hb_font_get_var_coords_normalized(whole, &axis_count);
    hb_font_set_var_coords_normalized(font.get(), location, axis_count);

    const auto glyph_of = [](hb_font_t*, void*, hb_codepoint_t code, hb_codepoint_t* id, void*) {
        *id = code - first_glyph_code;
        return hb_bool_t(code >= first_glyph_code);
    };
    const auto no_advance = [](hb_font_t*, void*, hb_codepoint_t, void*) { return hb_position_t{0}; };
    const auto functions = created(hb_font_funcs_create());
    hb_font_funcs_set_nominal_glyph_func(functions.get(), glyph_of, nullptr, nullptr);
    hb_font_funcs_set_glyph_h_advance_func(functions.get(), no_advance, nullptr, nullptr);
    hb_font_set_funcs(font.get(), functions.get(), nullptr, nullptr);
    hb_font_make_immutable(font.get());
    return font;
}

/// False if the table has other subtables than lists of pairs.
bool collect_from_kern_table(std::string_view table, hb_set_t* glyphs) {
    constexpr std::size_t header_size = 14;
    constexpr std::size_t pair_size = 6;
    if (table.size() < 4 || sfnt::read16(table, 0) != 0) return table.empty();
    // A subtable's own length overflows in large fonts, so its pairs are counted instead.
    for (std::size_t at = 4; at + header_size <= table.size();) {
        if (sfnt::read8(table, at + 4) != 0) return false;
        const std::size_t end = std::min(at + header_size + pair_size * sfnt::read16(table, at + 6), table.size());
        for (at += header_size; at + pair_size <= end; at += pair_size) {
            for (const std::size_t side : {0, 2}) hb_set_add(glyphs, sfnt::read16(table, at + side));
        }
    }
    return true;
}

/// Leaves out the glyphs that no kerning table names, since the work grows with the square of the rest.
void keep_kerned(hb_face_t* face, std::vector<KernedGlyph>& glyphs) {
    constexpr std::array<hb_tag_t, 3> features{TTAG_kern, HB_TAG('d', 'i', 's', 't'), HB_TAG_NONE};
    const GlyphIdSet lookups(hb_set_create());
    const GlyphIdSet named(hb_set_create());
    hb_ot_layout_collect_lookups(face, TTAG_GPOS, nullptr, nullptr, features.data(), lookups.get());
    for (hb_codepoint_t lookup = HB_SET_VALUE_INVALID; hb_set_next(lookups.get(), &lookup);) {
        hb_ot_layout_lookup_collect_glyphs(face, TTAG_GPOS, lookup, named.get(), named.get(), named.get(), nullptr);
    }
    const Blob kern(hb_face_reference_table(face, TTAG_kern));
    const Blob kerx(hb_face_reference_table(face, HB_TAG('k', 'e', 'r', 'x')));
    if (!bytes_of(kerx).empty() || !collect_from_kern_table(bytes_of(kern), named.get())) return;
    check_allocation(hb_set_allocation_successful(lookups.get()) && hb_set_allocation_successful(named.get()));
    std::erase_if(glyphs, [&](const KernedGlyph& glyph) { return !hb_set_has(named.get(), glyph.id); });
}

/// The script in which text would have the pair; nothing if their directions differ.
std::optional<hb_script_t> script_of_pair(hb_script_t first, hb_script_t second) {
    if (first == HB_SCRIPT_INVALID) return second == HB_SCRIPT_INVALID ? HB_SCRIPT_LATIN : second;
    if (second != HB_SCRIPT_INVALID && is_right_to_left(first) != is_right_to_left(second)) return std::nullopt;
    return first;
}

/// The gap between the glyph `first` and each of `seconds`.
std::vector<int> gaps_after(hb_font_t* font, std::uint32_t first, std::span<const KernedGlyph* const> seconds,
                            hb_script_t script) {
    const auto off = [](const char* tag) {
        return hb_feature_t{hb_tag_from_string(tag, -1), 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
    };
    const std::array attachments{off("mark"), off("mkmk"), off("abvm"), off("blwm"), off("curs")};
    std::vector<hb_codepoint_t> text;
    for (const KernedGlyph* second : seconds) {
        for (const hb_codepoint_t id : {first, second->id, separator}) text.push_back(first_glyph_code + id);
    }
    const bool backward = is_right_to_left(script);
    const auto buffer = created(hb_buffer_create());
    hb_buffer_add_codepoints(buffer.get(), text.data(), int(text.size()), 0, -1);
    hb_buffer_set_script(buffer.get(), script);
    hb_buffer_set_direction(buffer.get(), backward ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    hb_shape(font, buffer.get(), attachments.data(), attachments.size());
    if (backward) hb_buffer_reverse(buffer.get());
    check_allocation(hb_buffer_get_length(buffer.get()) == text.size());
    const hb_glyph_position_t* const positions = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    std::vector<int> gaps;
    for (std::size_t at = 0; at < text.size(); at += 3) {
        const hb_glyph_position_t& left = positions[backward ? at + 1 : at];
        const hb_glyph_position_t& right = positions[backward ? at : at + 1];
        gaps.push_back(left.x_advance - left.x_offset + right.x_offset);
    }
    return gaps;
}

std::vector<KerningPair> pairs_after(hb_font_t* font, const KernedGlyph& first, std::span<const KernedGlyph> all) {
    std::map<hb_script_t, std::vector<const KernedGlyph*>> by_script;
    for (const KernedGlyph& second : all) {
        if (const auto script = script_of_pair(first.script, second.script)) by_script[*script].push_back(&second);
    }
    std::vector<KerningPair> pairs;
    for (const auto& [script, seconds] : by_script) {
        const std::vector<int> gaps = gaps_after(font, first.id, seconds, script);
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            if (gaps[i] != 0) pairs.push_back({first.name, seconds[i]->name, double(gaps[i])});
        }
    }
    return pairs;
}

}  // namespace

bool runs_right_to_left(std::span<const char32_t> characters) {
    return is_right_to_left(script_of_glyph(characters)) &&
           !has_category(characters, HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER);
}

std::vector<KerningPair> kerning_from(const Font& font, const Document& document, int threads) {
    constexpr std::size_t tried_in_full = 256;  // A class of "all other glyphs" names none, and only trying finds it.
    constexpr std::size_t most_kerned = 4096;
    std::vector<KernedGlyph> glyphs;
    std::set<std::string> names;
    for (const Glyph& glyph : document.glyphs) {
        const std::optional<std::uint32_t> id = counterpart(glyph, document.source, font);
        if (id && names.insert(label(glyph)).second)
            glyphs.push_back({label(glyph), *id, script_of_glyph(glyph.unicodes)});
    }
    const auto measuring = kerning_font(harfbuzz_font(font));
    if (glyphs.size() > tried_in_full) keep_kerned(hb_font_get_face(measuring.get()), glyphs);
    if (glyphs.size() > most_kerned) {
        refuse_too_large("{} glyphs are kerned, and the limit is {}; choose fewer", glyphs.size(), most_kerned);
    }
    std::vector<std::vector<KerningPair>> rows(glyphs.size());
    in_parallel(glyphs.size(), threads,
                [&](std::size_t i) { rows[i] = pairs_after(measuring.get(), glyphs[i], glyphs); });

    const double scale = document.units_per_em.value_or(font.info().units_per_em) / font.info().units_per_em;
    std::vector<KerningPair> pairs;
    for (std::vector<KerningPair>& row : rows) std::ranges::move(std::exchange(row, {}), std::back_inserter(pairs));
    for (KerningPair& pair : pairs) pair.adjustment *= scale;
    return pairs;
}

}  // namespace glyphspline
