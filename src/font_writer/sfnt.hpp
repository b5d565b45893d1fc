#pragma once

#include <map>
#include <string>

#include "font/bytes.hpp"
#include "glyphspline/font.hpp"

namespace glyphspline::font_writer {

using namespace sfnt;

/// A font's tables by their tags.
using Tables = std::map<std::string, std::string>;

/// Empty if there is no such table.
[[nodiscard]] std::string_view table(const Tables& tables, const std::string& tag);

/// Sets a field of 16 bits, if the table is there and its version has the field.
void set_field(Tables& tables, const std::string& tag, std::size_t at, Word value);

/// Flags in `size` bytes, as words of at most 32 bits with the lowest first. Bits beyond them are left out.
[[nodiscard]] std::string to_bits(std::span<const int> bits, std::size_t size);

/// Those of the font's own face, unpacked. None for a format without them, such as Type 1.
[[nodiscard]] Tables read_tables(const Font& font);

/// A font file, with its directory and checksums.
[[nodiscard]] std::string pack(const Tables& tables);

[[nodiscard]] std::string to_woff2(const std::string& file);

}  // namespace glyphspline::font_writer
