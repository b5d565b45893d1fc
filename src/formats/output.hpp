#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/drawing.hpp"
#include "glyphspline/document.hpp"

namespace glyphspline {

/// The formats in which outlines can be written, by extension.
[[nodiscard]] std::vector<std::string_view> outline_formats();

struct WriteOptions {
    DrawingOptions drawing;  ///< Its curve tolerance also holds for a UFO.
    std::string family_name;
    int threads = 0;
};

/// What the format could not hold exactly.
struct WriteReport {
    std::optional<double> curve_error_bound;  ///< In font units, for the formats that may approximate.
    bool meets_tolerance = true;
    std::vector<std::string> warnings;
};

/// Takes a document a glyph at a time, so that a large font need never be held whole.
class OutlineWriter {
public:
    virtual ~OutlineWriter() = default;

    virtual void add(const Glyph& glyph) = 0;

    /// Puts the file in place. Until then the old one is untouched.
    virtual void finish() = 0;

    /// Complete after `finish`.
    [[nodiscard]] virtual WriteReport report() const { return {}; }
};

/// Starts a file in one of `outline_formats`, with all of `header` but its glyphs.
/// Its `source.file` is relative to the current folder, or absolute.
[[nodiscard]] std::unique_ptr<OutlineWriter> open_writer(const std::string& path, std::string_view format,
                                                         const Document& header, const WriteOptions& options = {});

/// Writes the whole document through `open_writer`.
WriteReport save_outlines(const Document& document, const std::string& path, std::string_view format);

}  // namespace glyphspline
