#pragma once

#include <array>

#include "glyphspline/write_font.hpp"

// A font's place in its family.

namespace glyphspline::font_writer {

/// Which of the four fonts that programs link as one family.
struct StyleLink {
    bool bold = false;
    bool italic = false;

    // Of fsSelection in OS/2.
    static constexpr int italic_bit = 0x01;
    static constexpr int bold_bit = 0x20;
    static constexpr int regular_bit = 0x40;
    static constexpr int selection_bits = italic_bit | bold_bit | regular_bit;

    [[nodiscard]] int selection() const { return bold || italic ? bold_bit * bold + italic_bit * italic : regular_bit; }
    [[nodiscard]] int mac_style() const { return int(bold) + 2 * int(italic); }
    [[nodiscard]] const char* name() const {
        return std::array{"Regular", "Bold", "Italic", "Bold Italic"}[mac_style()];
    }

    friend bool operator==(const StyleLink&, const StyleLink&) = default;
};

/// The options that rename a font or give it a style, as in SaveOptions.
struct Restyle {
    std::string family_name;
    std::optional<FontStyle> style;
    std::string style_name;
    std::optional<int> weight_class;

    [[nodiscard]] bool renames() const { return !family_name.empty() || style || !style_name.empty(); }
};

/// Whichever of the style's name and its weight class is not given follows from what is.
[[nodiscard]] DocumentInfo restyled(DocumentInfo info, const Restyle& options);

/// Throws Error for a name, a class, an angle or a height that no font can have.
void check_info(const DocumentInfo& info);

/// The style that was asked for, or else the one that the name says.
[[nodiscard]] StyleLink link_of(const std::string& style_name, std::optional<FontStyle> style = {});

/// The family of at most four styles. It takes those words of the style that the link does not say, such as "Light".
[[nodiscard]] std::string linked_family(const DocumentInfo& info, StyleLink link);

}  // namespace glyphspline::font_writer
