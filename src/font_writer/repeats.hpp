#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace glyphspline::font_writer {

/// The sequences that occur more than once in a text, and would occur less often if they were longer at either end.
struct Repeats {
    static constexpr std::uint32_t none = UINT32_MAX;

    struct Repeat {
        std::uint32_t start = 0;  ///< Of one occurrence.
        std::uint32_t length = 0;
        std::uint32_t count = 0;
        std::uint32_t prefix = none;  ///< The longest other repeat with which it begins. That has a lower index.
    };

    std::vector<Repeat> all;             ///< The shortest first.
    std::vector<std::uint32_t> longest;  ///< For each place in the text, the longest repeat that starts there.
};

/// The last symbol must occur only once.
[[nodiscard]] Repeats find_repeats(std::span<const std::uint32_t> text);

}  // namespace glyphspline::font_writer
