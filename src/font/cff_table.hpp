#pragma once

#include <string_view>

#include "font/cff_dict.hpp"

// The parts of a CFF or CFF2 table that both its readers and its writer need. They refer to its bytes.

namespace glyphspline::sfnt {

/// An INDEX: an array of strings of bytes.
class CffIndex {
public:
    CffIndex() = default;

    /// It starts `bytes`. Its count takes two bytes in CFF and four in CFF2.
    explicit CffIndex(std::string_view bytes, std::size_t count_size = 2);

    [[nodiscard]] std::size_t size() const { return count_; }
    [[nodiscard]] std::string_view operator[](std::size_t i) const;

    /// The bytes that follow it.
    [[nodiscard]] std::string_view rest() const { return count_ == 0 ? data_ : from(data_, offset(count_)); }

private:
    [[nodiscard]] std::size_t offset(std::size_t i) const {
        return read(offsets_, i * width_, width_) - std::size_t{1};
    }

    std::size_t count_ = 0;
    std::size_t width_ = 0;
    std::string_view offsets_;
    std::string_view data_;
};

/// The table from an offset that one of its dictionaries states.
[[nodiscard]] std::string_view from_offset(std::string_view table, double offset);

/// The Private DICT of a Top DICT or a Font DICT, with its subroutines.
struct PrivateDict {
    PrivateDict(std::string_view table, const Dict& owner, std::size_t count_size = 2);

    Dict dict;
    CffIndex subroutines;
};

/// The index of a glyph's Font DICT, by the FDSelect that starts `bytes`.
[[nodiscard]] std::size_t select_font_dict(std::string_view bytes, std::size_t id);

/// Whether the matrices of a Top DICT and a Font DICT leave charstrings in font units.
[[nodiscard]] bool keeps_font_units(const Dict& top, const Dict& font, double units_per_em);

}  // namespace glyphspline::sfnt
