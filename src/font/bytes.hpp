#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

// The big-endian numbers of font tables. Reading past the end of one throws Error.

namespace glyphspline::sfnt {

[[noreturn]] void refuse_damaged();

[[nodiscard]] inline std::string_view slice(std::string_view bytes, std::size_t at, std::size_t size) {
    if (at > bytes.size() || size > bytes.size() - at) refuse_damaged();
    return {bytes.data() + at, size};
}

[[nodiscard]] inline std::string_view from(std::string_view bytes, std::size_t at) {
    return slice(bytes, at, bytes.size() - at);
}

[[nodiscard]] inline std::uint32_t read(std::string_view bytes, std::size_t at, std::size_t size) {
    std::uint32_t value = 0;
    for (const unsigned char byte : slice(bytes, at, size)) value = value << 8 | byte;
    return value;
}

[[nodiscard]] inline int read8(std::string_view bytes, std::size_t at) {
    return int(read(bytes, at, 1));
}

inline int take_byte(std::string_view& bytes) {
    const int byte = read8(bytes, 0);
    bytes.remove_prefix(1);
    return byte;
}

[[nodiscard]] inline int read16(std::string_view bytes, std::size_t at) {
    return int(read(bytes, at, 2));
}

[[nodiscard]] inline int read_signed16(std::string_view bytes, std::size_t at) {
    return std::int16_t(read(bytes, at, 2));
}

/// A value that is a whole number, signed or not, of any arithmetic type.
struct Word {
    Word(auto number) : value(std::int64_t(number)) {}  // NOLINT(google-explicit-constructor): for lists of fields.

    std::int64_t value;
};

void append(std::string& bytes, Word word, std::size_t size);
void append16(std::string& bytes, std::initializer_list<Word> words);
[[nodiscard]] std::string words16(std::initializer_list<Word> words);

/// Overwrites the fields from `at` on.
void set16(std::string& bytes, std::size_t at, std::initializer_list<Word> words);

[[nodiscard]] inline bool fits_signed16(double value) {
    return value >= INT16_MIN && value <= INT16_MAX;
}

/// For summaries, such as the widest extent, which may pass what their fields hold though no glyph does.
[[nodiscard]] int clamped16(double value);

}  // namespace glyphspline::sfnt
