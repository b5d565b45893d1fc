#include "font/script_tags.hpp"

#include <hb-ot.h>

#include <array>

#include "font/script.hpp"

namespace glyphspline {

void add_script_tags(std::span<const char32_t> characters, std::set<std::string>& tags) {
    std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_SCRIPT> own{};
    unsigned count = own.size();
    hb_ot_tags_from_script_and_language(script_of_glyph(characters), HB_LANGUAGE_INVALID, &count, own.data(), nullptr,
                                        nullptr);
    for (const hb_tag_t tag : std::span(own).first(count)) {
        std::string text(4, ' ');
        hb_tag_to_string(tag, text.data());
        tags.insert(std::move(text));
    }
}

}  // namespace glyphspline
