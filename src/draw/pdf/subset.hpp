#pragma once

#include <map>
#include <string>
#include <vector>

#include "draw/pdf/file.hpp"
#include "font_writer/embedded.hpp"
#include "glyphspline/text.hpp"

namespace glyphspline::pdf {

/// The glyphs that a PDF takes from one typeface. They are embedded as they are drawn, fitted or edited, and so not
/// taken from the source's file. Lengths are in the layout's units.
class Subset {
public:
    using Code = std::uint16_t;

    /// `number` is that of the layout's typeface, and `font_size` is in points.
    Subset(const Layout& layout, std::size_t number, double font_size);

    /// `path` is the glyph's outline in cubics. The glyph must outlive the subset.
    Code add(const Glyph& glyph, Path path);

    /// A glyph without ink, which carries text or marks a position.
    Code blank(const std::string& text, double advance);

    /// Lets the glyph stand for this text. False if it already stands for another.
    bool map(Code code, const std::string& text);

    /// In thousandths of the em, just as it is written.
    [[nodiscard]] double width(Code code) const { return entries_[code].width; }

    /// Returns the reference of its font dictionary.
    [[nodiscard]] std::string write(File& file) const;

private:
    struct Entry {
        const Glyph* glyph = nullptr;
        Path path;
        double width = 0;
        std::string text;
    };

    Code append(Entry entry, double advance);
    [[nodiscard]] font_writer::EmbeddedFont unrounded_font() const;
    [[nodiscard]] std::string write_descriptor(File& file, const font_writer::EmbeddedFont& font) const;
    [[nodiscard]] std::string to_unicode() const;

    double em_;
    double font_size_;
    double source_em_;           ///< That of the grid which the outlines may lie on.
    Interval reach_{-0.2, 0.8};  ///< The descender and the ascender, in ems.
    DocumentInfo info_;
    std::string name_ = "Untitled";
    std::vector<Entry> entries_{1};  ///< The first is .notdef, which is never shown.
    std::map<std::pair<std::string, double>, Code> blanks_;
};

}  // namespace glyphspline::pdf
