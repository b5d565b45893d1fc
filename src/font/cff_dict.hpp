#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "font/bytes.hpp"

namespace glyphspline::sfnt {

/// The operators of CFF's dictionaries that we have to do with. Those of two bytes are 1200 and the second.
enum class Key {
    notice = 1,
    full_name = 2,
    family_name = 3,
    weight = 4,
    font_box = 5,
    unique_id = 13,
    extended_unique_id = 14,
    charset = 15,
    encoding = 16,
    charstrings = 17,
    private_dict = 18,
    subroutines = 19,
    default_width = 20,
    nominal_width = 21,
    variation_index = 22,
    variation_store = 24,
    fixed_pitch = 1201,
    italic_angle = 1202,
    underline_position = 1203,
    underline_thickness = 1204,
    font_matrix = 1207,
    character_collection = 1230,
    cid_count = 1234,
    font_dicts = 1236,
    font_dict_select = 1237,
    font_name = 1238,
};

/// A dictionary of CFF, in which entries that are not set keep their bytes and their order.
class Dict {
public:
    Dict() = default;
    explicit Dict(std::string_view bytes);

    /// Empty if there is no such entry.
    [[nodiscard]] std::vector<double> numbers(Key key) const;

    /// One that is an offset, a size or a width; 0 if it is missing.
    [[nodiscard]] double number(Key key, std::size_t index = 0) const;

    /// Every whole number takes five bytes, so that offsets can be filled in without moving anything.
    void set(Key key, const std::vector<double>& numbers);
    void erase(Key key);

    [[nodiscard]] std::string bytes() const;

private:
    struct Entry {
        Key key;
        std::string operands;
    };

    std::vector<Entry> entries_;
};

/// Takes an operand whose first byte is 28 or from 32 to 254, as dictionaries and charstrings both have them.
[[nodiscard]] inline int take_small_number(std::string_view& bytes) {
    const int first = take_byte(bytes);
    if (first >= 32 && first <= 246) return first - 139;
    const int second = take_byte(bytes);
    if (first == 28) return std::int16_t(second << 8 | take_byte(bytes));
    return first <= 250 ? (first - 247) * 256 + second + 108 : -(first - 251) * 256 - second - 108;
}

}  // namespace glyphspline::sfnt
