#include "font/bytes.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"

namespace glyphspline::sfnt {

void refuse_damaged() {
    refuse_input("the source font has a table that is damaged, missing or cut off");
}

std::string_view slice(std::string_view bytes, std::size_t at, std::size_t size) {
    if (at > bytes.size() || size > bytes.size() - at) refuse_damaged();
    return bytes.substr(at, size);
}

std::string_view from(std::string_view bytes, std::size_t at) {
    return slice(bytes, at, bytes.size() - at);
}

std::uint32_t read(std::string_view bytes, std::size_t at, std::size_t size) {
    std::uint32_t value = 0;
    for (const unsigned char byte : slice(bytes, at, size)) value = value << 8 | byte;
    return value;
}

void append(std::string& bytes, Word word, std::size_t size) {
    while (size-- > 0) bytes += char(word.value >> (8 * size));
}

void append16(std::string& bytes, std::initializer_list<Word> words) {
    for (const Word word : words) append(bytes, word, 2);
}

std::string words16(std::initializer_list<Word> words) {
    std::string bytes;
    append16(bytes, words);
    return bytes;
}

void set16(std::string& bytes, std::size_t at, std::initializer_list<Word> words) {
    bytes.replace(at, slice(bytes, at, 2 * words.size()).size(), words16(words));
}

int clamped16(double value) {
    return int(std::clamp<double>(std::round(value), INT16_MIN, INT16_MAX));
}

}  // namespace glyphspline::sfnt
