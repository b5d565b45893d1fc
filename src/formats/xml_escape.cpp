#include "formats/xml_escape.hpp"

#include <fmt/format.h>

#include "formats/text.hpp"

namespace glyphspline {

std::string xml_escaped(std::string_view text) {
    std::string xml;
    while (!text.empty()) {
        const char32_t character = take_utf8(text).value_or(0);
        if (character == '<') {
            xml += "&lt;";
        } else if (character == '>') {
            xml += "&gt;";
        } else if (character == '&') {
            xml += "&amp;";
        } else if (character == '"') {
            xml += "&quot;";
        } else if (character == '\t' || character == '\n' || character == '\r') {
            xml += fmt::format("&#{};", int(character));
        } else {
            xml += to_utf8(character < ' ' || character == 0xFFFE || character == 0xFFFF ? 0xFFFD : character);
        }
    }
    return xml;
}

}  // namespace glyphspline
