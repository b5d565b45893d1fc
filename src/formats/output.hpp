#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/files.hpp"

namespace glyphspline {

/// The formats in which a document can be written, by extension. Fonts come last.
[[nodiscard]] std::vector<std::string_view> output_formats();

[[nodiscard]] bool is_font_format(std::string_view format);

/// The format that the extension of `path` names, in lower case.
[[nodiscard]] std::string format_of(const std::string& path);

/// Takes a document a glyph at a time, so that a large font need never be held whole.
class OutlineWriter {
public:
    virtual ~OutlineWriter() = default;

    virtual void add(const Glyph& glyph) = 0;

    /// Puts the file in place. Until then the old one is untouched.
    virtual Report finish() = 0;

    /// After `finish`, if the file is a font: its counts and bounds.
    [[nodiscard]] virtual std::optional<FontReport> font_report() const { return std::nullopt; }
};

/// Starts a file in one of `output_formats`, with all of `header` but its glyphs. What can be refused without them is,
/// so that a mistake shows before any long work. Its `source.file` is relative to the current folder, or absolute.
[[nodiscard]] std::unique_ptr<OutlineWriter> open_writer(const std::string& path, const Document& header,
                                                         const SaveOptions& options);

}  // namespace glyphspline
