#include "harness.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "formats/text.hpp"
#include "glyphspline/files.hpp"

namespace glyphspline::fuzz {

void require(bool holds, std::string_view property, std::string_view evidence) {
    if (holds) return;
    fmt::print(stderr, "It does not hold that {}\n{}\n", property, evidence);
    std::abort();
}

std::vector<std::string_view> parts_of(std::string_view bytes) {
    constexpr std::string_view mark = "\n==\n";
    std::vector<std::string_view> parts;
    while (!bytes.empty()) {
        parts.push_back(bytes.substr(0, bytes.find(mark)));
        bytes.remove_prefix(std::min(parts.back().size() + mark.size(), bytes.size()));
    }
    return parts;
}

void require_one_line(std::string_view message) {
    const bool has_control = std::ranges::any_of(message, [](unsigned char byte) { return byte < ' '; });
    require(!message.empty() && !has_control && is_utf8(message), "a message is one line of UTF-8", message);
}

void require_sound(const Document& document) {
    const std::string text = format_document(document);
    const Document again = required("a written document opens", [&] { return parse_document(text); });
    require(again == document, "a written document reads back equal", text);
}

}  // namespace glyphspline::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    glyphspline::fuzz::attempt([&] { glyphspline::fuzz::run({reinterpret_cast<const char*>(data), size}); });
    return 0;
}
