#include "text/shaper.hpp"

#include <algorithm>
#include <array>

#include "error/refuse.hpp"
#include "formats/text.hpp"
#include "text/paragraph.hpp"

namespace glyphspline {
namespace {

/// Whether HarfBuzz's lookups may step over it. Some unassigned characters are set aside to be invisible.
bool is_mark_or_invisible(char32_t character) {
    switch (hb_unicode_general_category(hb_unicode_funcs_get_default(), character)) {
        case HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK:
        case HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK:
        case HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK:
        case HB_UNICODE_GENERAL_CATEGORY_FORMAT:
        case HB_UNICODE_GENERAL_CATEGORY_UNASSIGNED:
            return true;
        default:
            return false;
    }
}

void check_marks(const DecodedText& text) {
    std::size_t first = 0;
    for (std::size_t i = 0; i < text.characters.size(); ++i) {
        if (!is_mark_or_invisible(text.characters[i])) first = i + 1;
        if (i + 1 - first <= max_marks_in_a_row) continue;
        refuse_too_large(
            "the text has too many marks or invisible characters in a row, from its byte {}: "
            "the limit is {}",
            text.offsets[first] + 1, max_marks_in_a_row);
    }
}

}  // namespace

DecodedText decode(std::string_view text) {
    if (text.size() > max_text_bytes) {
        refuse_too_large("the text has {} bytes, and the limit is {}: split it", text.size(), max_text_bytes);
    }
    DecodedText decoded{.offsets = {0}};
    for (std::string_view rest = text; !rest.empty();) {
        const std::optional<char32_t> character = take_utf8(rest);
        if (!character) {
            refuse_input("the text is not UTF-8, at its byte {}", decoded.offsets.back() + 1);
        }
        decoded.characters += *character;
        decoded.offsets.push_back(text.size() - rest.size());
    }
    check_marks(decoded);
    return decoded;
}

Shaper::Shaper(Typeface typeface, const ShapeOptions& options)
    : typeface_(std::move(typeface)),
      language_(hb_language_from_string(*options.language.c_str() ? options.language.c_str() : "und", -1)) {
    check_allocation(language_ != HB_LANGUAGE_INVALID);
    for (const std::string_view feature : split(options.features, ",")) {
        if (hb_feature_from_string(feature.data(), int(feature.size()), &features_.emplace_back())) continue;
        refuse("{} is not a feature: write them as in smcp,-liga,salt=2", excerpt(feature));
    }
    hb_buffer_set_not_found_glyph(buffer_.get(), typeface_.missing_glyph());
}

bool Shaper::covers(std::u32string_view cluster) {
    const std::vector<ShapedGlyph> glyphs =
        shape(cluster, 0, {0, cluster.size()}, HB_SCRIPT_INVALID, HB_DIRECTION_INVALID);
    return std::ranges::find(glyphs, typeface_.missing_glyph(), &ShapedGlyph::id) == glyphs.end();
}

std::vector<ShapedGlyph> Shaper::shape(std::u32string_view line, std::size_t line_begin, Range run, hb_script_t script,
                                       hb_direction_t direction) {
    hb_buffer_t* const buffer = buffer_.get();
    hb_buffer_clear_contents(buffer);
    hb_buffer_add_codepoints(buffer, reinterpret_cast<const hb_codepoint_t*>(line.data()), int(line.size()),
                             unsigned(run.begin - line_begin), int(run.size()));
    unsigned count = 0;
    hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
    for (hb_glyph_info_t& info : std::span(infos, count)) info.cluster += unsigned(line_begin);
    hb_buffer_set_script(buffer, script);
    hb_buffer_set_direction(buffer, direction);
    hb_buffer_set_language(buffer, language_);
    hb_buffer_guess_segment_properties(buffer);

    const Typeface::Data& data = typeface_.data();
    const bool shaped = hb_shape_full(data.harfbuzz(), buffer, features_.data(), unsigned(features_.size()), nullptr);
    if (!shaped || !hb_buffer_allocation_successful(buffer)) {
        refuse_unsupported("HarfBuzz cannot shape the text with this font");
    }
    infos = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, nullptr);
    const auto in_units = [&](double x, double y) { return data.harfbuzz_unit() * Point{x, y}; };
    std::vector<ShapedGlyph> glyphs(count);
    for (unsigned i = 0; i < count; ++i) {
        if (infos[i].codepoint >= typeface_.glyph_count()) {
            refuse_input("the font is damaged: its tables call for glyph {} of {}", infos[i].codepoint,
                         typeface_.glyph_count());
        }
        glyphs[i] = {infos[i].codepoint, infos[i].cluster, in_units(positions[i].x_advance, positions[i].y_advance),
                     in_units(positions[i].x_offset, positions[i].y_offset)};
    }
    return glyphs;
}

std::vector<ShapedGlyph> shape(const Typeface& typeface, std::string_view text, const ShapeOptions& options) {
    constexpr std::array directions{HB_DIRECTION_INVALID, HB_DIRECTION_LTR, HB_DIRECTION_RTL, HB_DIRECTION_TTB};
    const hb_direction_t given = directions.at(int(options.direction));
    const auto [characters, offsets] = decode(text);
    const Range all{0, characters.size()};
    std::vector<Item> items = Paragraph(characters, all, Direction::automatic).items(all);
    // A caller who has cut the text into runs knows their directions best.
    const bool obeys = given == HB_DIRECTION_TTB || (given != HB_DIRECTION_INVALID && items.size() == 1);
    if (obeys) {
        std::ranges::sort(items, {}, [](const Item& item) { return item.range.begin; });
    } else if (given != HB_DIRECTION_INVALID) {
        items = Paragraph(characters, all, options.direction).items(all);
    }

    Shaper shaper(typeface, options);
    std::vector<ShapedGlyph> glyphs;
    for (const Item& item : items) {
        std::ranges::copy(shaper.shape(characters, 0, item.range, item.script, obeys ? given : item.direction()),
                          std::back_inserter(glyphs));
    }
    for (ShapedGlyph& glyph : glyphs) glyph.cluster = offsets[glyph.cluster];
    return glyphs;
}

}  // namespace glyphspline
