#include "font/bytes.hpp"

#include <algorithm>
#include <cmath>

#include "error/refuse.hpp"

namespace glyphspline::sfnt {

void refuse_damaged() {
    refuse_input("the source font has a table that is damaged, missing or cut off");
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
