#pragma once

#include <span>

#include "glyphspline/text.hpp"
#include "text/typeface_data.hpp"

namespace glyphspline {

struct DecodedText {
    std::u32string characters;
    std::vector<std::size_t> offsets;  ///< The first byte of each character, then the number of bytes.
};

/// HarfBuzz looks back from each mark to its base, in time that grows as the square of their number.
/// No language needs more than 30 (UAX #15).
inline constexpr std::size_t max_marks_in_a_row = 255;

/// Throws Error unless `text` is UTF-8 within max_text_bytes and max_marks_in_a_row.
DecodedText decode(std::string_view text);

/// A range of characters, by their indices in the whole text.
struct Range {
    std::size_t begin = 0;
    std::size_t end = 0;

    [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// Shapes one run after another with the same language and features.
class Shaper {
public:
    /// Throws Error for a feature that cannot be read.
    Shaper(Typeface typeface, const ShapeOptions& options);

    [[nodiscard]] const Typeface& typeface() const { return typeface_; }

    /// Whether the typeface has all of the cluster, as it stands or as HarfBuzz composes or decomposes it.
    bool covers(std::u32string_view cluster);

    /// `line` is the run's context, and starts at the character `line_begin`. Clusters count characters, not bytes.
    /// An invalid script or direction is guessed.
    std::vector<ShapedGlyph> shape(std::u32string_view line, std::size_t line_begin, Range run, hb_script_t script,
                                   hb_direction_t direction);

private:
    Typeface typeface_;
    hb_language_t language_;
    std::vector<hb_feature_t> features_;
    Owned<hb_buffer_t, hb_buffer_destroy> buffer_ = created(hb_buffer_create());
};

}  // namespace glyphspline
