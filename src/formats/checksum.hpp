#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <string_view>

namespace glyphspline {

[[nodiscard]] inline std::uint64_t fnv1a(std::string_view text) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const unsigned char byte : text) hash = (hash ^ byte) * 0x100000001b3;
    return hash;
}

/// To notice a change. Files hold these, so it must stay as it is.
[[nodiscard]] inline std::string checksum(std::string_view text) {
    return fmt::format("{:016x}", fnv1a(text));
}

}  // namespace glyphspline
