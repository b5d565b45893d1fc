#pragma once

#include <memory>

#include "cli/font_output.hpp"
#include "formats/json.hpp"
#include "formats/output.hpp"

namespace glyphspline::cli {

/// What a command's glyphs were made from.
struct Origin {
    std::optional<Font> font;  ///< The input, if that is a font.
    bool used_source = false;  ///< Whether a document's source font, or `--font`, has shaped them.
    bool provisional_names = false;

    /// The tolerance of `simplify`, if that has put them on the font's grid.
    std::optional<double> simplified_within;
};

/// Where a command's glyphs go: to a file in one of `output_formats`, or without `-o` nowhere.
/// It follows the options of `font_group` and `drawing_group`.
class Destination {
public:
    /// Takes all of `header` but its glyphs.
    Destination(const Arguments& arguments, const std::optional<Output>& output, const Document& header, double em,
                const Origin& origin = {});

    void add(const Glyph& glyph);

    /// Puts the file in place. Until then the old one is untouched.
    void finish();

    /// Adds the glyphs, and finishes.
    void write(const std::vector<Glyph>& glyphs);

    /// The command's JSON report, with what the format did to the outlines.
    [[nodiscard]] Json extended(Json report) const;

    /// Ends the command's report, and warns of what the format could not hold.
    [[nodiscard]] ExitStatus tell() const;

private:
    const Arguments& arguments_;
    std::unique_ptr<OutlineWriter> writer_;
    std::string format_;
    Report report_;
    std::optional<FontReport> font_report_;
};

}  // namespace glyphspline::cli
