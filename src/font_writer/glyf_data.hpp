#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "font_writer/plan.hpp"

// The bytes of one TrueType glyph.

namespace glyphspline::font_writer {

/// One record of a composite.
struct ComponentRecord {
    static constexpr int use_my_metrics = 0x200;
    static constexpr int round_to_grid = 0x4;

    int flags = 0;
    std::uint32_t id = 0;
    Affine placement;  ///< Only for writing.
};

/// What a glyph's bytes say of it.
struct GlyphData {
    Box box;
    int contours = 0;
    int points = 0;
    bool has_instructions = false;
    std::vector<ComponentRecord> components;
};

[[nodiscard]] GlyphData parse_glyph(std::string_view bytes);

[[nodiscard]] std::string without_instructions(std::string_view bytes);

/// Throws Error for a count or a step that the format cannot hold.
[[nodiscard]] std::string simple_glyph(const Slot& slot);

/// Without instructions, and with each component placed by its offset.
[[nodiscard]] std::string composite_glyph(const Slot& slot, const std::vector<ComponentRecord>& components);

}  // namespace glyphspline::font_writer
