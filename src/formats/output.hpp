#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "glyphspline/document.hpp"

namespace glyphspline {

/// The formats in which outlines can be written, by extension.
[[nodiscard]] std::vector<std::string_view> outline_formats();

/// Takes a document a glyph at a time, so that a large font need never be held whole.
class OutlineWriter {
public:
    virtual ~OutlineWriter() = default;

    virtual void add(const Glyph& glyph) = 0;

    /// Puts the file in place. Until then the old one is untouched.
    virtual void finish() = 0;
};

/// Starts a file in one of `outline_formats`, with all of `header` but its glyphs.
/// Its `source.file` is relative to the current folder, or absolute.
[[nodiscard]] std::unique_ptr<OutlineWriter> open_writer(const std::string& path, std::string_view format,
                                                         const Document& header);

/// Writes the whole document through `open_writer`.
void save_outlines(const Document& document, const std::string& path, std::string_view format);

}  // namespace glyphspline
