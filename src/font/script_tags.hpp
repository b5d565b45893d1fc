#pragma once

#include <set>
#include <span>
#include <string>

namespace glyphspline {

/// Adds the OpenType tags of the script of a glyph with these characters, if it has one.
void add_script_tags(std::span<const char32_t> characters, std::set<std::string>& tags);

}  // namespace glyphspline
